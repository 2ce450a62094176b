#pragma once

#include <TopoDS_Edge.hxx>

#include "geometry/polyline.h"

namespace soapwire::cad {

/// The ends of an edge's range of parameters, with its corners between them, ascending.
std::vector<double> edge_breaks(const TopoDS_Edge& edge);

/// The points of an edge at ascending parameters that span it. The first and last are its vertices, so that edges which
/// meet in the file meet to the last bit.
Polyline edge_points(const TopoDS_Edge& edge, const std::vector<double>& parameters);

/// Samples each of a shape's edges once, within `tolerance` of its own size. Seams, which have the same face on both
/// sides, and the edges that poles shrink to a point are left out.
std::vector<Polyline> sample_edges(const TopoDS_Shape& shape, double tolerance);

}  // namespace soapwire::cad

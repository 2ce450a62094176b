#pragma once

#include <TopoDS_Shape.hxx>
#include <vector>

namespace soapwire::cad {

/// Turns shells and loose faces outwards. Open ones whose free edges lie within `gap` of each other are first made to
/// agree, so that those edges run in opposite directions, and are then turned as one, to give a positive volume.
std::vector<TopoDS_Shape> facing_outwards(std::vector<TopoDS_Shape> sheets, double gap);

}  // namespace soapwire::cad

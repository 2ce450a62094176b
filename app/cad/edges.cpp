#include "app/cad/edges.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopoDS.hxx>

#include "app/cad/points.h"
#include "geometry/curve_sampling.h"

namespace soapwire::cad {
namespace {

void pin_ends(const TopoDS_Edge& edge, Polyline& points) {
    if (const TopoDS_Vertex first = TopExp::FirstVertex(edge); !first.IsNull()) {
        points.front() = to_vec(BRep_Tool::Pnt(first));
    }
    if (const TopoDS_Vertex last = TopExp::LastVertex(edge); !last.IsNull()) {
        points.back() = to_vec(BRep_Tool::Pnt(last));
    }
}

std::vector<double> breaks_of(const BRepAdaptor_Curve& curve, GeomAbs_Shape smoothness) {
    TColStd_Array1OfReal breaks(1, curve.NbIntervals(smoothness) + 1);
    curve.Intervals(breaks, smoothness);
    return {breaks.begin(), breaks.end()};
}

}  // namespace

std::vector<double> edge_breaks(const TopoDS_Edge& edge) {
    const BRepAdaptor_Curve curve(edge);
    std::vector<double> breaks = breaks_of(curve, GeomAbs_C1);
    // A spline may repeat its knots where it has no corner, as at each quarter of a circle.
    const double step = 1e-7 * (breaks.back() - breaks.front());
    const auto is_smooth = [&](double t) {
        return angle_between(to_vec(curve.DN(t - step, 1)), to_vec(curve.DN(t + step, 1))) < 1e-3;
    };
    breaks.erase(std::remove_if(breaks.begin() + 1, breaks.end() - 1, is_smooth), breaks.end() - 1);
    return breaks;
}

Polyline edge_points(const TopoDS_Edge& edge, const std::vector<double>& parameters) {
    Polyline points(parameters.size());
    if (BRep_Tool::Degenerated(edge)) {
        std::ranges::fill(points, to_vec(BRep_Tool::Pnt(TopExp::FirstVertex(edge))));
    } else {
        const BRepAdaptor_Curve curve(edge);
        std::ranges::transform(parameters, points.begin(), [&](double t) { return to_vec(curve.Value(t)); });
    }
    pin_ends(edge, points);
    return points;
}

std::vector<Polyline> sample_edges(const TopoDS_Shape& shape, double tolerance) {
    TopTools_IndexedDataMapOfShapeListOfShape faces_of;
    TopExp::MapShapesAndUniqueAncestors(shape, TopAbs_EDGE, TopAbs_FACE, faces_of);
    std::vector<Polyline> curves;
    for (int i = 1; i <= faces_of.Extent(); ++i) {
        const TopoDS_Edge& edge = TopoDS::Edge(faces_of.FindKey(i));
        const bool is_seam =
            faces_of(i).Extent() == 1 && BRepTools::IsReallyClosed(edge, TopoDS::Face(faces_of(i).First()));
        if (!is_seam && !BRep_Tool::Degenerated(edge) && BRep_Tool::IsGeometric(edge)) {
            const BRepAdaptor_Curve curve(edge);
            curves.push_back(sample_curve([&](double t) { return to_vec(curve.Value(t)); },
                                          breaks_of(curve, GeomAbs_CN), tolerance));
            pin_ends(edge, curves.back());
        }
    }
    return curves;
}

}  // namespace soapwire::cad

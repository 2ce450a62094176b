#include "app/cad/trimmed_faces.h"

#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include "app/cad/edges.h"
#include "app/cad/nurbs_chart.h"

namespace soapwire::cad {
namespace {

/// How closely arcs follow the edges, and approximated surfaces the true ones, as a share of the shape's size.
constexpr double arc_share = 2e-7;
/// The number of arcs along a pole, where a side of the domain shrinks to a point.
constexpr int pole_arcs = 16;
/// One edge of a loop is taken to start where the last ends if they are within this share of the face's parameters.
constexpr double joint_share = 1e-2;

/// An edge as one face has it.
struct EdgeUse {
    std::size_t edge = 0;
    bool is_reversed = false;
    gwn::SurfaceCurve curve;
};

struct ChartedFace {
    SurfaceDefinition surface;
    std::vector<std::vector<EdgeUse>> loops;
};

/// An edge, with the parameters and the points at which it is cut into arcs.
struct SharedEdge {
    std::vector<gwn::SurfaceCurve> sides;
    std::vector<double> cuts;
    Polyline points;
};

/// The edges that bound a face along one wire, in order.
std::vector<TopoDS_Edge> wire_edges(const TopoDS_Wire& wire, const TopoDS_Face& face) {
    std::vector<TopoDS_Edge> ordered;
    std::vector<TopoDS_Edge> listed;
    const auto add = [](const TopoDS_Shape& edge, std::vector<TopoDS_Edge>& edges) {
        if (edge.Orientation() == TopAbs_FORWARD || edge.Orientation() == TopAbs_REVERSED) {
            edges.push_back(TopoDS::Edge(edge));
        }
    };
    for (BRepTools_WireExplorer edges(wire, face); edges.More(); edges.Next()) {
        add(edges.Current(), ordered);
    }
    for (TopExp_Explorer edges(wire, TopAbs_EDGE); edges.More(); edges.Next()) {
        add(edges.Current(), listed);
    }
    // The explorer stops at a gap.
    return ordered.size() == listed.size() ? ordered : listed;
}

/// Whether an edge along a pole has the face on its right. Open CASCADE can make such loops of edges through a pole.
bool is_backwards_pole(const TopoDS_Edge& edge, const EdgeUse& use, const Box2& range) {
    double first = 0;
    double last = 0;
    BRep_Tool::Range(edge, first, last);
    const Vec2 start = use.curve.uv(use.is_reversed ? last : first);
    return BRep_Tool::Degenerated(edge) &&
           cross(use.curve.uv(use.is_reversed ? first : last) - start, range.center() - start) < 0;
}

class FaceConverter {
public:
    explicit FaceConverter(gwn::TrimTolerance tolerance) : tolerance_(tolerance) {}

    void add(const TopoDS_Face& oriented) {
        const TopoDS_Face face = TopoDS::Face(oriented.Oriented(TopAbs_FORWARD));
        const auto chart = std::make_shared<const NurbsChart>(nurbs_chart(face, tolerance_.arc));
        const auto map = std::make_shared<const gwn::SurfaceMap>(chart->nurbs.surface().map);
        largest_error = std::max(largest_error, chart->error);
        const bool is_mirrored = face.Location().Transformation().IsNegative();
        ChartedFace charted{{chart->nurbs, (oriented.Orientation() == TopAbs_REVERSED) != is_mirrored}, {}};
        for (TopExp_Explorer wires(face, TopAbs_WIRE); wires.More(); wires.Next()) {
            std::vector<EdgeUse>& loop = charted.loops.emplace_back();
            for (const TopoDS_Edge& edge : wire_edges(TopoDS::Wire(wires.Current()), face)) {
                double first = 0;
                double last = 0;
                const Handle(Geom2d_Curve) curve = BRep_Tool::CurveOnSurface(edge, face, first, last);
                if (curve.IsNull()) {
                    throw Error("one of its edges does not lie on it");
                }
                const auto uv = [chart, curve](double t) {
                    const gp_Pnt2d point = curve->Value(t);
                    return chart->convert(point.X(), point.Y());
                };
                loop.push_back({static_cast<std::size_t>(numbers_.Add(edge) - 1),
                                edge.Orientation() == TopAbs_REVERSED,
                                {[map](const Vec2& at) { return (*map)(at); }, uv}});
                edges_.resize(numbers_.Extent());
                edges_[loop.back().edge].sides.push_back(loop.back().curve);
                has_backwards_pole = has_backwards_pole || is_backwards_pole(edge, loop.back(), chart->nurbs.range);
            }
        }
        faces_.push_back(std::move(charted));
    }

    std::vector<SurfaceDefinition> finish() {
        for (int i = 0; i < numbers_.Extent(); ++i) {
            cut(TopoDS::Edge(numbers_(i + 1)), edges_[i]);
        }
        std::vector<SurfaceDefinition> surfaces;
        for (ChartedFace& face : faces_) {
            auto& nurbs = std::get<gwn::Nurbs>(face.surface.kind);
            for (const std::vector<EdgeUse>& uses : face.loops) {
                // A loop of fewer arcs runs there and back along one straight line.
                if (gwn::TrimLoop loop = trim_loop(uses, nurbs.range); loop.size() >= 3) {
                    nurbs.trims.push_back(std::move(loop));
                }
            }
            if (face.loops.empty() || !nurbs.trims.empty()) {
                surfaces.push_back(std::move(face.surface));
            }
        }
        return surfaces;
    }

    bool has_backwards_pole = false;
    double largest_error = 0;

private:
    void cut(const TopoDS_Edge& edge, SharedEdge& shared) const {
        if (BRep_Tool::Degenerated(edge)) {
            double first = 0;
            double last = 0;
            BRep_Tool::Range(edge, first, last);
            for (int i = 0; i <= pole_arcs; ++i) {
                shared.cuts.push_back(std::lerp(first, last, static_cast<double>(i) / pole_arcs));
            }
        } else {
            // An edge is only as exact as its file says.
            const double arc = std::max(tolerance_.arc, BRep_Tool::Tolerance(edge) / 16);
            shared.cuts = gwn::arc_parameters(shared.sides, edge_breaks(edge), {arc, tolerance_.chord});
        }
        shared.points = edge_points(edge, shared.cuts);
    }

    gwn::TrimLoop trim_loop(const std::vector<EdgeUse>& uses, const Box2& range) const {
        gwn::TrimLoop loop;
        for (std::size_t k = 0; k < uses.size(); ++k) {
            const EdgeUse& use = uses[k];
            const SharedEdge& edge = edges_[use.edge];
            const std::size_t last = edge.cuts.size() - 1;
            const auto number = [&](std::size_t i) { return use.is_reversed ? last - i : i; };
            for (std::size_t i = 0; i < last; ++i) {
                const double from = edge.cuts[number(i)];
                loop.push_back(
                    {use.curve.uv(from), use.curve.uv((from + edge.cuts[number(i + 1)]) / 2), edge.points[number(i)]});
            }
            // Some files leave out the edge along a pole.
            const EdgeUse& next = uses[(k + 1) % uses.size()];
            const Vec2 end = use.curve.uv(edge.cuts[number(last)]);
            const Vec2 start =
                next.curve.uv(next.is_reversed ? edges_[next.edge].cuts.back() : edges_[next.edge].cuts.front());
            if ((end - start).cwiseQuotient(range.sizes()).norm() > joint_share) {
                loop.push_back({end, (end + start) / 2, edge.points[number(last)]});
            }
        }
        return loop;
    }

    gwn::TrimTolerance tolerance_;
    /// Numbers the edges from 1, whichever way a face runs along them.
    TopTools_IndexedMapOfShape numbers_;
    std::vector<SharedEdge> edges_;
    std::vector<ChartedFace> faces_;
};

}  // namespace

std::vector<SurfaceDefinition> trimmed_faces(const TopoDS_Shape& shape, double size, double tolerance,
                                             Warnings& warnings) {
    FaceConverter converter({arc_share * size, tolerance / 4 * size});
    std::vector<std::string> causes;
    for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
        try {
            converter.add(TopoDS::Face(faces.Current()));
        } catch (const Error& error) {
            causes.emplace_back(error.what());
        } catch (const Standard_Failure& failure) {
            causes.emplace_back(failure.GetMessageString());
        }
    }
    if (!causes.empty()) {
        warnings.push_back(fmt::format("skipped {} that could not be converted (the first: {})",
                                       counted(causes.size(), "face"), causes.front()));
    }
    if (converter.largest_error > arc_share * size) {
        warnings.push_back(fmt::format("a face could be approximated only to within {:.1e} of the part's size",
                                       converter.largest_error / size));
    }
    if (converter.has_backwards_pole) {
        warnings.emplace_back(
            "a face's outline is tangled at a pole, so the solid may be wrong there; export it as a mesh");
    }
    return converter.finish();
}

}  // namespace soapwire::cad

#include "app/cad/orient_sheets.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepGProp.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Vinert.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <map>
#include <queue>

#include "app/cad/points.h"
#include "geometry/point_index.h"

namespace soapwire::cad {
namespace {

constexpr int samples_per_edge = 32;
/// A sample's partner is sought among this many of the nearest.
constexpr std::size_t partner_candidates = 8;
/// Two edges run beside each other if the cosine of their angle is at least this in size.
constexpr double least_parallel_cosine = 0.9;

/// Points along the free edges of all the sheets.
struct FreeEdgeSamples {
    std::vector<Vec3> points;
    /// The direction in which the point's face runs along its edge, times the length that the point stands for.
    std::vector<Vec3> steps;
    std::vector<std::size_t> sheets;

    void add(const TopoDS_Shape& sheet, std::size_t number) {
        TopTools_IndexedDataMapOfShapeListOfShape faces_at;
        TopExp::MapShapesAndAncestors(sheet, TopAbs_EDGE, TopAbs_FACE, faces_at);
        for (int i = 1; i <= faces_at.Extent(); ++i) {
            const TopoDS_Edge& edge = TopoDS::Edge(faces_at.FindKey(i));
            if (faces_at(i).Extent() != 1 || BRep_Tool::Degenerated(edge) || !BRep_Tool::IsGeometric(edge)) {
                continue;
            }
            const BRepAdaptor_Curve curve(edge);
            const double stride = (curve.LastParameter() - curve.FirstParameter()) / samples_per_edge;
            for (int k = 0; k < samples_per_edge; ++k) {
                const double t = curve.FirstParameter() + (k + 0.5) * stride;
                points.push_back(to_vec(curve.Value(t)));
                steps.emplace_back((edge.Orientation() == TopAbs_REVERSED ? -stride : stride) * to_vec(curve.DN(t, 1)));
                sheets.push_back(number);
            }
        }
    }
};

/// For each sheet and each of its neighbours, the length along which they agree less that along which they do not.
std::vector<std::map<std::size_t, double>> agreements(const std::vector<TopoDS_Shape>& sheets, double gap) {
    FreeEdgeSamples samples;
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        samples.add(sheets[i], i);
    }
    std::vector<std::map<std::size_t, double>> lengths(sheets.size());
    if (samples.points.empty()) {
        return lengths;
    }
    const PointIndex index(samples.points);
    for (std::size_t i = 0; i < samples.points.size(); ++i) {
        const Vec3 along = samples.steps[i].normalized();
        for (const std::size_t other : index.nearest(samples.points[i], partner_candidates)) {
            const double cosine = along.dot(samples.steps[other].normalized());
            if (samples.sheets[other] != samples.sheets[i] && std::abs(cosine) >= least_parallel_cosine &&
                (samples.points[other] - samples.points[i]).norm() <= gap + samples.steps[other].norm() / 2) {
                lengths[samples.sheets[i]][samples.sheets[other]] -= cosine * samples.steps[i].norm();
                lengths[samples.sheets[other]][samples.sheets[i]] -= cosine * samples.steps[i].norm();
                break;
            }
        }
    }
    return lengths;
}

/// The signed volume of the cone from `apex` over a sheet.
double volume_from(const gp_Pnt& apex, const TopoDS_Shape& sheet) {
    double volume = 0;
    for (TopExp_Explorer faces(sheet, TopAbs_FACE); faces.More(); faces.Next()) {
        const TopoDS_Face& face = TopoDS::Face(faces.Current());
        BRepGProp_Face surface(face);
        BRepGProp_Domain domain(face);
        volume +=
            (face.NbChildren() == 0 ? BRepGProp_Vinert(surface, apex) : BRepGProp_Vinert(surface, domain, apex)).Mass();
    }
    return volume;
}

/// Turns the sheets of a group all over, if their volume about their own centre is negative. A group that is flat has
/// none, and faces away from `centre`.
void turn_outwards(std::vector<TopoDS_Shape>& sheets, const std::vector<std::size_t>& group,
                   const std::vector<GProp_GProps>& areas, const gp_Pnt& centre) {
    GProp_GProps own;
    std::ranges::for_each(group, [&](std::size_t i) { own.Add(areas[i]); });
    const auto volume_about = [&](const gp_Pnt& apex) {
        double sum = 0;
        std::ranges::for_each(group, [&](std::size_t i) { sum += volume_from(apex, sheets[i]); });
        return sum;
    };
    const double volume = volume_about(own.CentreOfMass());
    if ((std::abs(volume) > tie * std::pow(std::abs(own.Mass()), 1.5) ? volume : volume_about(centre)) < 0) {
        std::ranges::for_each(group, [&](std::size_t i) { sheets[i].Reverse(); });
    }
}

}  // namespace

std::vector<TopoDS_Shape> facing_outwards(std::vector<TopoDS_Shape> sheets, double gap) {
    const std::vector<std::map<std::size_t, double>> lengths = agreements(sheets, gap);
    std::vector<GProp_GProps> areas(sheets.size());
    GProp_GProps all;
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        BRepGProp::SurfaceProperties(sheets[i], areas[i]);
        all.Add(areas[i]);
    }
    std::vector<bool> is_reached(sheets.size());
    for (std::size_t first = 0; first < sheets.size(); ++first) {
        // Each group grows across its longest border first. An entry has that length, a sheet, and whether it turns.
        std::priority_queue<std::tuple<double, std::size_t, bool>> waiting;
        std::vector<std::size_t> group;
        for (waiting.emplace(0, first, false); !waiting.empty();) {
            const auto [length, sheet, turns] = waiting.top();
            waiting.pop();
            if (is_reached[sheet]) {
                continue;
            }
            is_reached[sheet] = true;
            group.push_back(sheet);
            if (turns) {
                sheets[sheet].Reverse();
            }
            for (const auto& [neighbour, agreement] : lengths[sheet]) {
                waiting.emplace(std::abs(agreement), neighbour, turns != (agreement < 0));
            }
        }
        if (!group.empty()) {
            turn_outwards(sheets, group, areas, all.CentreOfMass());
        }
    }
    return sheets;
}

}  // namespace soapwire::cad

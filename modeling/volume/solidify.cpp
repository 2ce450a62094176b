#include "modeling/volume/solidify.h"

#include <boost/pending/disjoint_sets.hpp>
#include <utility>

#include "geometry/decimation.h"
#include "geometry/point_index.h"
#include "modeling/common/advice.h"
#include "modeling/csg/thin_body.h"
#include "modeling/csg/thin_parts.h"
#include "modeling/network/specks.h"
#include "modeling/volume/brush_rods.h"
#include "modeling/volume/pieces.h"
#include "modeling/volume/solid_mesh.h"

namespace soapwire {
namespace {

/// The automatic thickness is this share of the shape's diagonal, and at least this many voxels, which keeps a rod in
/// one piece in any direction. It is never more than the last share.
constexpr double usual_thickness = 0.008;
constexpr double thickness_in_voxels = 2.3;
constexpr double greatest_thickness = 0.1;
/// A piece of less than this many cubes of the thickness is a crumb.
constexpr double crumb_cubes = 1.5;
/// Facets follow the surface to this share of the padding's radius, within these shares of the diagonal.
constexpr double deviation_per_radius = 0.05;
constexpr std::array facet_deviations{5e-5, 5e-4};
/// The surface that is offset is meshed with this many voxels a side. Pieces are looked for with at most the second
/// number.
constexpr int offset_resolution = 192;
constexpr double finest_joining = 320;

CsgNode with_padding(Operation operation, const CsgNode& solid, std::vector<Facet> facets, double radius) {
    CsgNode result(operation, {solid, CsgNode(Padding(std::move(facets), radius))});
    result.bounds = operation == Operation::unite ? result.bounds : solid.bounds;
    result.crumb_volume = solid.crumb_volume;
    return result;
}

/// Points along some curves, no further apart than `step`, and the curve of each.
std::pair<std::vector<Vec3>, std::vector<std::size_t>> points_along(std::span<const Polyline> curves, double step) {
    std::pair<std::vector<Vec3>, std::vector<std::size_t>> result;
    for (std::size_t i = 0; i < curves.size(); ++i) {
        std::ranges::copy(resample(curves[i], 1 + static_cast<int>(length(curves[i]) / step)),
                          std::back_inserter(result.first));
        result.second.resize(result.first.size(), i);
    }
    return result;
}

/// The curves of a solid that are no specks, after a transform.
std::vector<Polyline> kept_curves(const Solid& solid, const StrokeNotes& strokes, const Affine& transform) {
    std::vector<Polyline> curves;
    for (const CurveId id : solid.network.curve_ids()) {
        if (!std::ranges::binary_search(strokes.specks, id)) {
            std::ranges::transform(solid.network[id].points, std::back_inserter(curves.emplace_back()),
                                   [&](const Vec3& point) { return Vec3(transform * point); });
        }
    }
    return curves;
}

/// Takes out the lone curves that are specks, and those whose brush is wider than `thickness` after the transform.
/// Returns the wide ones as rods.
std::vector<BrushRod> take_wide_curves(ShapeFacets& facets, const StrokeNotes& strokes, const Affine& transform,
                                       double thickness) {
    const double scale = std::cbrt(std::abs(transform.linear().determinant()));
    std::vector<BrushRod> rods;
    const std::vector<CurveId> ids = std::exchange(facets.lone_ids, {});
    std::vector<Polyline> curves = std::exchange(facets.lone_curves, {});
    for (std::size_t i = 0; i < ids.size(); ++i) {
        if (std::ranges::binary_search(strokes.specks, ids[i])) {
            continue;
        }
        const double width = index(ids[i]) < strokes.widths.size() ? scale * strokes.widths[index(ids[i])] : 0;
        if (thickness > 0 && width > thickness) {
            rods.push_back({std::move(curves[i]), width});
        } else {
            facets.lone_curves.push_back(std::move(curves[i]));
            facets.lone_ids.push_back(ids[i]);
        }
    }
    return rods;
}

CsgNode with_rods(const CsgNode& solid, std::vector<BrushRod> rods) {
    std::vector<CsgNode> operands{solid};
    for (Padding& padding : brush_rod_paddings(std::move(rods))) {
        operands.emplace_back(std::move(padding));
    }
    return operands.size() > 1 ? CsgNode(Operation::unite, std::move(operands)) : solid;
}

/// Rods that join the pieces of a solid wherever their curves all but touch: a minimum spanning forest, by Kruskal's
/// method.
std::vector<Facet> struts_between_pieces(const CsgNode& solid, const std::vector<Polyline>& curves, double thickness,
                                         double voxel_size, const Checkpoint& checkpoint) {
    const double diagonal = solid.bounds.diagonal().norm();
    const double cell = std::max({voxel_size, thickness / 3, solid.bounds.sizes().maxCoeff() / finest_joining});
    const Volume volume =
        voxelize(solid, Grid::centred(solid.bounds, cell), {Method::one_shot, [&](double /*share*/) { checkpoint(); }});
    const Pieces pieces(volume);
    std::vector<Pieces::Voxel> anchors;
    std::vector<Vec3> points;
    for (const Vec3& point :
         points_along(pieces.all().size() > 1 ? curves : std::span<const Polyline>(), joining_gap * diagonal / 4)
             .first) {
        if (const std::optional<Pieces::Voxel> anchor = pieces.nearest(point, 2 * thickness)) {
            anchors.push_back(*anchor);
            points.push_back(point);
        }
    }
    if (points.empty()) {
        return {};
    }
    const std::size_t largest =
        std::ranges::max_element(pieces.all(), {}, &Pieces::Piece::voxels) - pieces.all().begin();
    const PointIndex index(points);
    std::vector<std::tuple<double, std::size_t, std::size_t>> gaps;
    for (std::size_t i = 0; i < points.size(); ++i) {
        checkpoint();
        for (const std::size_t j : anchors[i].piece == largest ? std::vector<std::size_t>()
                                                               : index.within(points[i], joining_gap * diagonal)) {
            if (anchors[i].piece != anchors[j].piece) {
                gaps.emplace_back((anchors[i].centre - anchors[j].centre).norm(), i, j);
            }
        }
    }
    std::ranges::sort(gaps);
    boost::disjoint_sets_with_storage<> joined(pieces.all().size());
    std::vector<Facet> struts;
    for (const auto& [gap, i, j] : gaps) {
        if (joined.find_set(anchors[i].piece) != joined.find_set(anchors[j].piece)) {
            joined.union_set(anchors[i].piece, anchors[j].piece);
            struts.push_back({anchors[i].centre, anchors[j].centre, anchors[j].centre});
        }
    }
    return struts;
}

CsgNode offset_by(const CsgNode& solid, double distance, const Checkpoint& checkpoint) {
    const Progress progress = [&](double /*share*/) { checkpoint(); };
    const double cell = solid.bounds.sizes().maxCoeff() / offset_resolution;
    const Grid grid = Grid::centred({solid.bounds.min().array() - cell, solid.bounds.max().array() + cell}, cell);
    const TriangleMesh mesh = decimated(
        solid_mesh(solid, voxelize(solid, grid, {Method::one_shot, progress}), progress), cell / 20, checkpoint);
    std::vector<Facet> facets;
    for (const auto& [a, b, c] : mesh.triangles) {
        facets.push_back({mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]});
    }
    return with_padding(distance > 0 ? Operation::unite : Operation::subtract, solid, std::move(facets),
                        std::abs(distance));
}

}  // namespace

FinishedShape solidify(CsgNode enclosed, const Solid& solid, const Affine& transform, const SolidOptions& options,
                       double voxel_size, const Checkpoint& checkpoint, const StrokeNotes& strokes) {
    enclosed.is_nonzero = options.nonzero.value_or(false);
    FinishedShape result{enclosed};
    const double diagonal = enclosed.bounds.diagonal().norm();
    const AutoLength thickness = options.thickness.value_or(AutoLength());
    const double shell = options.shell.value_or(0);
    result.thickness = thickness.is_auto ? std::clamp(thickness_in_voxels * voxel_size, usual_thickness * diagonal,
                                                      greatest_thickness * diagonal)
                                         : thickness.value;
    if (result.thickness > 0 || shell > 0) {
        const double deviation = std::clamp(deviation_per_radius * (shell > 0 ? shell / 5 : result.thickness / 2),
                                            facet_deviations[0] * diagonal, facet_deviations[1] * diagonal);
        ShapeFacets facets = facets_of(solid, transform, deviation, checkpoint);
        // The patch of a speck that is a ring lies far beyond the bounds.
        std::erase_if(facets.triangles, [&](const Facet& facet) {
            return !strokes.specks.empty() && enclosed.bounds.exteriorDistance(facet[0]) > tie * diagonal + deviation;
        });
        if (shell > 0) {
            result.csg = with_padding(Operation::intersect, enclosed,
                                      outer_facets(enclosed, facets.triangles, 4 * deviation), shell);
        }
        result.csg = with_rods(result.csg, take_wide_curves(facets, strokes, transform, result.thickness));
        if (!strokes.specks.empty()) {
            result.warnings.push_back(
                fmt::format("dropped {}, the first at {}",
                            counted(strokes.specks.size(), "stray speck of a stroke", "stray specks of strokes"),
                            describe(transform * solid.network[strokes.specks.front()].points.front())));
        }
        if (thickness.is_auto && is_thin_body(enclosed, facets.triangles, result.thickness, checkpoint)) {
            result.warnings.push_back(
                fmt::format("the solid is thicker than it was drawn: most of it is under the automatic thickness of "
                            "{:.3g} ({})",
                            result.thickness, advice(Remedy::thicken_less)));
        }
        if (std::vector<Facet> thin = result.thickness > 0 ? thin_parts(enclosed, facets, result.thickness, checkpoint)
                                                           : std::vector<Facet>();
            !thin.empty()) {
            result.csg = with_padding(Operation::unite, result.csg, std::move(thin), result.thickness / 2);
        }
        result.csg.crumb_volume = thickness.is_auto ? crumb_cubes * std::pow(result.thickness, 3) : 0;
        if (std::vector<Facet> struts = thickness.is_auto && !solid.network.curves.empty() && shell == 0
                                            ? struts_between_pieces(result.csg, kept_curves(solid, strokes, transform),
                                                                    result.thickness, voxel_size, checkpoint)
                                            : std::vector<Facet>();
            !struts.empty()) {
            result.csg = with_padding(Operation::unite, result.csg, std::move(struts), result.thickness / 2);
        }
    }
    if (options.offset.value_or(0) != 0) {
        result.csg = offset_by(result.csg, *options.offset, checkpoint);
    }
    result.csg.is_shape = true;
    return result;
}

}  // namespace soapwire

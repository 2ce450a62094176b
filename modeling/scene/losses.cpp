#include "modeling/scene/losses.h"

#include <numbers>
#include <numeric>

#include "gwn/surfaces/mesh/mesh_surface.h"
#include "modeling/common/advice.h"
#include "modeling/csg/csg_sampling.h"
#include "modeling/surfacing/orient_mesh.h"
#include "modeling/volume/pieces.h"

namespace soapwire {
namespace {

constexpr double on_solid_share = 0.015;
constexpr double on_solid_voxels = 2;
/// A sample within this share of its shape's diagonal from another shape's surface lies on that surface.
constexpr double touching_share = 1e-5;
constexpr double curve_samples = 2000;
constexpr double surface_samples = 400;
/// Less than this share of the curves or the surface is not worth a warning.
constexpr double noticeable_loss = 0.01;
/// A crumb has at most this many voxels, and at most the second share of all.
constexpr std::int64_t crumb_voxels = 27;
constexpr double crumb_share = 0.01;
constexpr std::size_t most_loose_pieces = 20;

/// A point of a shape, which stands for this much length or area. One of a curve has no normal.
struct LossSample {
    Vec3 point;
    Vec3 normal;
    double weight = 0;
};

/// Picks evenly from things with weights that add up to `total`: calls `pick(along)` for each sample that falls in the
/// next.
class EvenPicker {
public:
    EvenPicker(double total, double count) : step(total / count), ahead_(step / 2) {}

    template <class Pick>
    void pass(double weight, const Pick& pick) {
        for (; ahead_ < weight; ahead_ += step) {
            pick(ahead_ / weight);
        }
        ahead_ -= weight;
    }

    const double step;

private:
    double ahead_;
};

std::vector<LossSample> curve_points(const EvaluatedShape& shape) {
    double total = 0;
    std::ranges::for_each(shape.solid->network.curves, [&](const Curve& curve) { total += length(curve.points); });
    EvenPicker picker(total, curve_samples);
    std::vector<LossSample> samples;
    for (const Curve& curve : shape.solid->network.curves) {
        for (std::size_t i = 1; i < curve.points.size(); ++i) {
            const Vec3 step = curve.points[i] - curve.points[i - 1];
            picker.pass(step.norm(), [&](double along) {
                samples.push_back({shape.transform * (curve.points[i - 1] + along * step), Vec3::Zero(),
                                   picker.step * (shape.transform.linear() * step).norm() / step.norm()});
            });
        }
    }
    return samples;
}

/// Points of a mesh, or of the patches a little way in from their rims.
std::vector<LossSample> surface_points(const EvaluatedShape& shape) {
    const Solid& solid = *shape.solid;
    const TriangleMesh none;
    const TriangleMesh& mesh = solid.imported ? solid.imported->mesh() : none;
    const auto area_vector = [&](const Triangle& t) {
        return Vec3((mesh.vertices[t[1]] - mesh.vertices[t[0]]).cross(mesh.vertices[t[2]] - mesh.vertices[t[0]]) / 2);
    };
    double total = 0;
    std::ranges::for_each(mesh.triangles, [&](const Triangle& triangle) { total += area_vector(triangle).norm(); });
    std::ranges::for_each(solid.patches, [&](const auto& patch) { total += patch ? patch->energy() : 0; });
    EvenPicker picker(total, surface_samples);
    std::vector<LossSample> samples;
    const Eigen::Matrix3d turn = shape.transform.linear().inverse().transpose();
    const auto add = [&](const Vec3& point, const Vec3& normal) {
        samples.push_back({shape.transform * point, (turn * normal).normalized(), picker.step});
    };
    const auto scattered = [&] { return std::fmod(0.5 + std::numbers::phi * static_cast<double>(samples.size()), 1); };
    for (const Triangle& t : mesh.triangles) {
        picker.pass(area_vector(t).norm(), [&](double along) {
            const Vec3 base = mesh.vertices[t[1]] + scattered() * (mesh.vertices[t[2]] - mesh.vertices[t[1]]);
            add(mesh.vertices[t[0]] + std::sqrt(along) * (base - mesh.vertices[t[0]]), area_vector(t));
        });
    }
    for (const auto& patch : solid.patches) {
        picker.pass(patch ? patch->energy() : 0, [&](double along) {
            const Polygon& nodes = patch->domain().nodes;
            const std::size_t side = patch->domain().side(along * patch->rim().length());
            const Vec2 step = nodes[(side + 1) % nodes.size()] - nodes[side];
            const Vec2 place = patch->domain().point_at(along * patch->rim().length()) +
                               (0.02 + 0.1 * scattered()) * Vec2(-step.y(), step.x()).normalized();
            if (std::ranges::count_if(patch->outlines(), [&](const bem::Outline& outline) {
                    return encloses(outline.domain.nodes, place);
                }) == 1) {
                const SurfacePoint point = patch->at(place);
                add(point.position, point.normal());
            }
        });
    }
    return samples;
}

/// Keeps the samples that are on one side of a solid, and at least `margin` from its surface along each axis.
void keep_clear_side(const CsgNode& csg, bool keeps_inside, double margin, std::vector<LossSample>& samples) {
    const Box3 nudges(Vec3::Constant(-margin), Vec3::Constant(margin));
    for (int corner = 0; corner < 8; ++corner) {
        std::erase_if(samples, [&](const LossSample& sample) {
            const Vec3 point = sample.point + nudges.corner(static_cast<Box3::CornerType>(corner));
            return (csg.bounds.contains(point) && gwn::is_inside(winding_number(csg, point))) != keeps_inside;
        });
    }
}

/// Takes out the samples of a shape that its scene's booleans cut away. Those that lie on the surface of another
/// operand, to within `margin`, go too, since no solid need be left beside them.
void drop_cut_away(const Scene& scene, const EvaluatedScene& evaluated, NodeId shape, double margin,
                   std::vector<LossSample>& samples) {
    const std::vector<const Node*> path = scene.path_to(shape);
    for (std::size_t depth = 0; depth + 1 < path.size(); ++depth) {
        const Node& group = *path[depth];
        if (group.operation == Operation::subtract && path[depth + 1] != &group.children.front()) {
            samples.clear();
        }
        for (std::size_t i = 0; group.operation != Operation::unite && !samples.empty() && i < group.children.size();
             ++i) {
            if (const Node& other = group.children[i]; &other != path[depth + 1] && !other.hidden) {
                keep_clear_side(csg_of(other, evaluated.shapes), group.operation == Operation::intersect, margin,
                                samples);
            }
        }
    }
}

/// The weight of the samples of one kind, and the middle one of them.
struct Tally {
    double all = 0;
    double weight = 0;
    std::vector<Vec3> places;

    void count(const LossSample& sample, bool is_of_kind) {
        all += sample.weight;
        weight += is_of_kind ? sample.weight : 0;
        places.insert(places.end(), is_of_kind ? 1 : 0, sample.point);
    }
    double share() const { return weight > 0 ? weight / all : 0; }
    std::string place() const { return describe(places[places.size() / 2]); }
};

/// Whether a mesh would be solid behind many more of its faces if they were turned outwards and their twins dropped.
bool gains_by_orienting(const EvaluatedShape& shape) {
    if (shape.source->is_sketch() || shape.source->solid_options.orient.value_or(false)) {
        return false;
    }
    const TriangleMesh mesh = oriented_outwards(shape.solid->imported->mesh(), [] {});
    const gwn::OrientedSurface oriented = gwn::make_oriented_surface(mesh);
    const double depth = 1e-4 * shape.solid->bounds().diagonal().norm();
    Vec2 areas = Vec2::Zero();
    for (std::size_t i = 0; i < mesh.triangles.size(); i += 1 + mesh.triangles.size() / 100) {
        const auto& [a, b, c] = mesh.triangles[i];
        const Vec3 normal = (mesh.vertices[b] - mesh.vertices[a]).cross(mesh.vertices[c] - mesh.vertices[a]);
        const Vec3 behind = (mesh.vertices[a] + mesh.vertices[b] + mesh.vertices[c]) / 3 - depth * normal.normalized();
        const bool gains =
            gwn::winding_number(oriented, behind) > 0.85 && !gwn::is_inside(winding_number(*shape.solid, behind));
        areas += normal.norm() * Vec2(gains ? 1 : 0, 1);
    }
    return areas.x() > 0.1 * areas.y();
}

bool is_crumb(const Pieces::Piece& piece, std::int64_t all_voxels) {
    return piece.voxels <= crumb_voxels &&
           static_cast<double>(piece.voxels) <= crumb_share * static_cast<double>(all_voxels);
}

Remedy remedy_for_thin(bool was_thickened) {
    return was_thickened ? Remedy::thicken_more : Remedy::thicken;
}

void add_crumbs(const Pieces& pieces, std::int64_t all_voxels, Remedy remedy, std::vector<Loss>& losses) {
    std::vector<Vec3> places;
    for (const Pieces::Piece& piece : pieces.all()) {
        places.insert(places.end(), is_crumb(piece, all_voxels) ? 1 : 0, piece.place);
    }
    if (!places.empty()) {
        losses.push_back(
            {Loss::Kind::crumbs,
             {},
             places,
             fmt::format("the solid has {} of a few voxels, the first at {}, where it is about as thin as a voxel",
                         counted(places.size(), "loose crumb"), describe(places.front())),
             advice(remedy)});
    }
}

}  // namespace

Losses find_losses(const Scene& scene, const EvaluatedScene& evaluated, const Volume& volume) {
    const Pieces pieces(volume);
    const Box3 region = volume.grid().bounds();
    Losses losses{pieces.all().size(), 0, {}};
    Vec2 lengths = Vec2::Zero();
    for (const EvaluatedShape& shape : evaluated.shapes) {
        const SolidOptions& options = shape.source->solid_options;
        const double diagonal = shape.drawn_bounds().diagonal().norm();
        const double reach = std::max(on_solid_share * diagonal, on_solid_voxels * volume.grid().edges().maxCoeff()) +
                             2 * std::max(0.0, -options.offset.value_or(0));
        std::vector<LossSample> samples = curve_points(shape);
        std::ranges::copy(surface_points(shape), std::back_inserter(samples));
        std::erase_if(samples,
                      [&](const LossSample& sample) { return region.exteriorDistance(sample.point) > tie * diagonal; });
        drop_cut_away(scene, evaluated, shape.node, touching_share * diagonal, samples);
        Tally curves;
        Tally surface;
        Tally inverted;
        for (const LossSample& sample : samples) {
            const bool is_on_surface = !sample.normal.isZero(0);
            const bool is_inverted =
                is_on_surface && !options.nonzero.value_or(false) &&
                gwn::winding_number(*shape.surface, sample.point + 1e-3 * diagonal * sample.normal) < -0.75;
            (is_on_surface ? surface : curves).count(sample, !is_inverted && !pieces.nearest(sample.point, reach));
            if (is_on_surface) {
                inverted.count(sample, is_inverted);
            }
        }
        lengths += Vec2(curves.weight, curves.all);
        const std::string name = evaluated.shapes.size() > 1 ? scene.find(shape.node)->name + ": " : "";
        if (inverted.share() > noticeable_loss) {
            losses.parts.push_back(
                {Loss::Kind::inside_out, shape.node, inverted.places,
                 fmt::format("{}{:.0f}% of the surface is inside out, so the part around {} is missing", name,
                             100 * inverted.share(), inverted.place()),
                 advice(shape.source->is_sketch() ? Remedy::fill_nonzero : Remedy::orient_mesh)});
        }
        if (const Tally& thin = curves.share() > noticeable_loss ? curves : surface;
            thin.share() > noticeable_loss && inverted.share() < 0.5) {
            const bool is_misoriented = gains_by_orienting(shape);
            losses.parts.push_back(
                {is_misoriented ? Loss::Kind::inside_out : Loss::Kind::thin, shape.node, thin.places,
                 fmt::format("{}{:.0f}% of the {} is missing from the solid, as around {}: {}", name,
                             100 * thin.share(), &thin == &curves ? "drawn length" : "surface", thin.place(),
                             is_misoriented ? "its faces are doubled or flipped" : "it is thin, or encloses nothing"),
                 advice(is_misoriented ? Remedy::orient_mesh : remedy_for_thin(is_thickened(*shape.source)))});
        }
    }
    losses.lost = lengths.x() > 0 ? lengths.x() / lengths.y() : 0;
    const bool was_thickened =
        std::ranges::all_of(evaluated.shapes, [](const EvaluatedShape& shape) { return is_thickened(*shape.source); });
    add_crumbs(pieces, volume.count(), remedy_for_thin(was_thickened), losses.parts);
    return losses;
}

Warnings Losses::warnings() const {
    Warnings all;
    std::ranges::for_each(parts,
                          [&](const Loss& loss) { all.push_back(fmt::format("{} ({})", loss.text, loss.remedy)); });
    return all;
}

std::vector<Loss> loose_pieces(const Volume& volume) {
    const Pieces pieces(volume);
    std::vector<std::size_t> order(pieces.all().size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return pieces.all()[i].voxels; });
    std::vector<Loss> found;
    const std::int64_t all_voxels = volume.count();
    for (std::size_t n = 1; n < order.size() && n <= most_loose_pieces && !is_crumb(pieces.all()[order[n]], all_voxels);
         ++n) {
        const auto [from, to] = pieces.gap(order[n], std::span(order).first(n));
        found.push_back({Loss::Kind::loose_piece,
                         {},
                         {from, to},
                         fmt::format("a piece with {:.2g}% of the volume is loose, about {:.2g} from the rest",
                                     100.0 * pieces.all()[order[n]].voxels / all_voxels, (to - from).norm())});
    }
    return found;
}

}  // namespace soapwire

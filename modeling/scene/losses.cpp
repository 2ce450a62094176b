#include "modeling/scene/losses.h"

#include <numbers>

#include "modeling/common/advice.h"
#include "modeling/surfacing/orient_mesh.h"
#include "modeling/volume/pieces.h"

namespace soapwire {
namespace {

constexpr double on_solid_share = 0.015;
constexpr double on_solid_voxels = 2;
constexpr double curve_samples = 2000;
constexpr double surface_samples = 400;
/// Less than this share of the curves or the surface is not worth a warning.
constexpr double noticeable_loss = 0.01;
/// A crumb has at most this many voxels, and at most the second share of all.
constexpr std::int64_t crumb_voxels = 27;
constexpr double crumb_share = 0.01;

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

/// Takes out the samples of a shape that its scene's booleans cut away.
void drop_cut_away(const Scene& scene, const EvaluatedScene& evaluated, NodeId shape,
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
                const CsgNode csg = csg_of(other, evaluated.shapes);
                std::erase_if(samples, [&](const LossSample& sample) {
                    return gwn::is_inside(winding_number(csg, sample.point)) ==
                           (group.operation == Operation::subtract);
                });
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

/// Whether a mesh would enclose much more if its faces were turned outwards and their twins dropped.
bool gains_by_orienting(const EvaluatedShape& shape) {
    if (shape.source->is_sketch() || shape.source->solid_options.orient.value_or(false)) {
        return false;
    }
    const TriangleMesh& mesh = shape.solid->imported->mesh();
    const Vec3 centre = shape.source->bounds(Affine::Identity()).center();
    const auto volume_of = [&](const TriangleMesh& own) {
        double sum = 0;
        for (const auto& [a, b, c] : own.triangles) {
            sum += (own.vertices[a] - centre).dot((own.vertices[b] - centre).cross(own.vertices[c] - centre)) / 6;
        }
        return sum;
    };
    const double size = shape.source->bounds(Affine::Identity()).diagonal().norm();
    return volume_of(oriented_outwards(mesh, [] {})) > 1.1 * std::abs(volume_of(mesh)) + 1e-4 * std::pow(size, 3);
}

std::optional<std::string> crumbs_warning(const Pieces& pieces, const Volume& volume) {
    const double most = std::min<double>(crumb_voxels, crumb_share * static_cast<double>(volume.count()));
    const auto is_crumb = [&](const Pieces::Piece& piece) { return static_cast<double>(piece.voxels) <= most; };
    const auto first = std::ranges::find_if(pieces.all(), is_crumb);
    if (first == pieces.all().end()) {
        return {};
    }
    return fmt::format("the solid has {} of a few voxels, the first at {}, where it is about as thin as a voxel ({})",
                       counted(std::ranges::count_if(pieces.all(), is_crumb), "loose crumb"), describe(first->place),
                       advice(Remedy::thicken));
}

}  // namespace

Losses find_losses(const Scene& scene, const EvaluatedScene& evaluated, const Volume& volume) {
    const Pieces pieces(volume);
    const Box3 region = volume.grid().bounds();
    Losses losses{pieces.all().size(), 0, {}};
    Vec2 lengths = Vec2::Zero();
    for (const EvaluatedShape& shape : evaluated.shapes) {
        const SolidOptions& options = shape.source->solid_options;
        const double diagonal = shape.source->bounds(shape.transform).diagonal().norm();
        const double reach = std::max(on_solid_share * diagonal, on_solid_voxels * volume.grid().edges().maxCoeff()) +
                             2 * std::max(0.0, -options.offset.value_or(0));
        std::vector<LossSample> samples = curve_points(shape);
        std::ranges::copy(surface_points(shape), std::back_inserter(samples));
        std::erase_if(samples,
                      [&](const LossSample& sample) { return region.exteriorDistance(sample.point) > tie * diagonal; });
        drop_cut_away(scene, evaluated, shape.node, samples);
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
            losses.is_misoriented = true;
            losses.warnings.push_back(
                fmt::format("{}{:.0f}% of the surface is inside out, so the part around {} is missing ({})", name,
                            100 * inverted.share(), inverted.place(),
                            advice(shape.source->is_sketch() ? Remedy::fill_nonzero : Remedy::orient_mesh)));
        }
        if (const Tally& thin = curves.share() > noticeable_loss ? curves : surface;
            thin.share() > noticeable_loss && inverted.share() < 0.5) {
            const bool is_misoriented = gains_by_orienting(shape);
            losses.is_misoriented = losses.is_misoriented || is_misoriented;
            losses.warnings.push_back(
                fmt::format("{}{:.0f}% of the {} is missing from the solid, as around {}: {} ({})", name,
                            100 * thin.share(), &thin == &curves ? "drawn length" : "surface", thin.place(),
                            is_misoriented ? "its faces are doubled or flipped" : "it is thin, or encloses nothing",
                            advice(is_misoriented ? Remedy::orient_mesh : Remedy::thicken)));
        }
    }
    losses.lost = lengths.x() > 0 ? lengths.x() / lengths.y() : 0;
    if (std::optional<std::string> warning = crumbs_warning(pieces, volume)) {
        losses.warnings.push_back(std::move(*warning));
    }
    return losses;
}

}  // namespace soapwire

#include "bem/patch.h"

#include "bem/smooth_map.h"

namespace soapwire::bem {
namespace {

/// How far from a side its correction reaches, as a share of its length.
constexpr double correction_reach = 1.0 / 3;

/// Keeps a side's weight finite on the side itself, where it then outweighs all others.
constexpr double least_distance = 1e-30;

}  // namespace

Patch::Patch(Rim rim, Domain domain)
    : rim_(std::move(rim)), domain_(std::move(domain)), plane_(ProjectionPlane::facing(rim_)) {}

Patch Patch::flat(Rim rim, Domain domain) {
    return {std::move(rim), std::move(domain)};
}

Patch Patch::harmonic(Rim rim, Domain domain) {
    std::vector<Vec3> values;
    values.reserve(domain.size());
    for (std::size_t j = 0; j < domain.size(); ++j) {
        values.push_back(rim.offset(domain.arcs[j]));
    }
    HarmonicMap map(domain.nodes, values);
    return solved(std::move(rim), std::move(domain), std::move(map), 0);
}

Patch Patch::solved(Rim rim, Domain domain, HarmonicMap map, double error) {
    Patch patch(std::move(rim), std::move(domain));
    patch.error_ = error;
    const Polygon& nodes = patch.domain_.nodes;
    patch.map_ = std::move(map);
    patch.reaches_.setZero(3, static_cast<Eigen::Index>(Elements::padded(nodes.size())));
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        const Vec2 step = nodes[(j + 1) % nodes.size()] - nodes[j];
        const double radius = (0.5 + correction_reach) * step.norm();
        patch.reaches_.col(static_cast<Eigen::Index>(j)) << nodes[j] + step / 2, radius * radius;
        patch.node_gaps_.emplace_back(patch.rim_.offset(patch.domain_.arcs[j]) - patch.map_->at(nodes[j]).position);
    }
    return patch;
}

Patch Patch::smooth(std::shared_ptr<const SmoothMap> map, double error) {
    Patch patch(map->framed_rim().rim, map->domain());
    patch.smooth_ = std::move(map);
    patch.error_ = error;
    return patch;
}

SurfacePoint Patch::at(const Vec2& point) const {
    if (smooth_) {
        SurfacePoint result = smooth_->at(point);
        result.position += rim_.centre();
        return result;
    }
    if (!map_) {
        return {rim_.centre() + plane_.axes * point, plane_.axes};
    }
    SurfacePoint result = map_->at(point);
    pull_onto_rim(point, result);
    result.position += rim_.centre();
    return result;
}

// The boundary element solution misses the rim between collocation points, and knows nothing of the rim's points
// between nodes. So the gap at the nearest point of each nearby side is added, with Shepard's weights: they are
// infinite on their side and vanish smoothly at the end of its reach, and the untouched solution has the weight 1.
void Patch::pull_onto_rim(const Vec2& point, SurfacePoint& result) const {
    double total = 1;
    Vec2 total_slope = Vec2::Zero();
    SurfacePoint sum{Vec3::Zero(), Eigen::Matrix<double, 3, 2>::Zero()};
    for (std::size_t j = 0; (j = next_disc_around(reaches_, point, j)) < node_gaps_.size(); ++j) {
        const std::size_t next = (j + 1) % node_gaps_.size();
        const Vec2 step = domain_.nodes[next] - domain_.nodes[j];
        const double along = nearest_on_segment(point, domain_.nodes[j], domain_.nodes[next]);
        const Vec2 foot = domain_.nodes[j] + along * step;
        const double distance = (point - foot).norm() + least_distance;
        const double ratio = correction_reach * step.norm() / distance;
        if (ratio <= 1) {
            continue;
        }
        const double weight = (ratio - 1) * (ratio - 1);
        Vec3 gap = node_gaps_[along > 0 ? next : j];
        if (along > 0 && along < 1) {
            const double span = domain_.arcs[j + 1] - domain_.arcs[j];
            const double arc = domain_.arcs[j] + along * span;
            const SurfacePoint solution = map_->at(foot);
            gap = rim_.offset(arc) - solution.position;
            const Vec3 gap_slope = span * rim_.tangent(arc) - solution.derivative * step;
            sum.derivative += weight * gap_slope * step.transpose() / step.squaredNorm();
        }
        sum.position += weight * gap;
        total += weight;
        // Nearer than this the weight's slope times the rounding of the gap is noise, and its true effect is nil.
        if (distance > touching) {
            const Vec2 weight_slope = -2 * (ratio - 1) * ratio * (point - foot) / (distance * distance);
            sum.derivative += gap * weight_slope.transpose();
            total_slope += weight_slope;
        }
    }
    result.position += sum.position / total;
    result.derivative += (sum.derivative - sum.position / total * total_slope.transpose()) / total;
}

double Patch::energy() const {
    if (smooth_) {
        double outline = 0;
        for (std::size_t j = 0; j < domain_.size(); ++j) {
            outline += (domain_.nodes[(j + 1) % domain_.size()] - domain_.nodes[j]).norm();
        }
        return std::max(rim_.area_vector().norm(), signed_area(domain_.nodes) * std::pow(rim_.length() / outline, 2));
    }
    return map_ ? map_->energy() : rim_.area_vector().norm();
}

std::vector<double> Patch::node_errors() const {
    std::vector<double> errors;
    errors.reserve(node_gaps_.size());
    for (const Vec3& gap : node_gaps_) {
        errors.push_back(gap.norm());
    }
    return errors;
}

}  // namespace soapwire::bem

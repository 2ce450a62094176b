#include "bem/rim_correction.h"

namespace soapwire::bem {
namespace {

/// How far from a side its correction reaches, as a share of its length.
constexpr double correction_reach = 1.0 / 3;

/// Keeps a side's weight finite on the side itself, where it then outweighs all others.
constexpr double least_distance = 1e-30;

}  // namespace

RimCorrection::RimCorrection(std::span<const Outline> outlines, const SurfaceFunction& surface)
    : reaches_(region_of(outlines), correction_reach) {
    for (std::uint32_t k = 0; k < outlines.size(); ++k) {
        for (std::uint32_t j = 0; j < outlines[k].domain.size(); ++j) {
            owners_.push_back({k, j});
        }
    }
    for (const auto& [k, j] : owners_) {
        const auto& [rim, domain] = outlines[k];
        node_gaps_.emplace_back(rim.offset(domain.arcs[j]) + (rim.centre() - outlines.front().rim.centre()) -
                                surface(domain.nodes[j]).position);
    }
}

SurfacePoint RimCorrection::at(std::span<const Outline> outlines, const SurfaceFunction& surface,
                               const Vec2& point) const {
    SurfacePoint result = surface(point);
    double total = 1;
    Vec2 total_slope = Vec2::Zero();
    SurfacePoint sum{Vec3::Zero(), Eigen::Matrix<double, 3, 2>::Zero()};
    for (std::size_t side = 0; (side = reaches_.next_around(point, side)) < node_gaps_.size(); ++side) {
        const auto& [rim, domain] = outlines[owners_[side][0]];
        const std::size_t j = owners_[side][1];
        const std::size_t next = (j + 1) % domain.size();
        const Vec2 step = domain.nodes[next] - domain.nodes[j];
        const double along = nearest_on_segment(point, domain.nodes[j], domain.nodes[next]);
        const Vec2 foot = domain.nodes[j] + along * step;
        const double distance = (point - foot).norm() + least_distance;
        const double ratio = correction_reach * step.norm() / distance;
        if (ratio <= 1) {
            continue;
        }
        const double weight = (ratio - 1) * (ratio - 1);
        Vec3 gap = node_gaps_[along > 0 ? side - j + next : side];
        if (along > 0 && along < 1) {
            const double span = domain.arcs[j + 1] - domain.arcs[j];
            const double arc = domain.arcs[j] + along * span;
            const SurfacePoint plain = surface(foot);
            gap = rim.offset(arc) + (rim.centre() - outlines.front().rim.centre()) - plain.position;
            const Vec3 gap_slope = span * rim.tangent(arc) - plain.derivative * step;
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
    return result;
}

}  // namespace soapwire::bem

#include "bem/loft_limb.h"

#include <numbers>

#include "bem/section.h"

namespace soapwire::bem {
namespace {

/// Points of the two sections that are within this share of a turn get one generator.
constexpr double same_share = 1e-6;
/// The hole is as near to its conformal size as these shares of the cell allow.
constexpr std::array hole_ratios{0.2, 0.8};
/// Two sections are the ends of a bend if they are tilted by more than this angle, and equally so to within it.
constexpr double least_bend = 0.2;

double angle_from(const Vec2& first, const Vec2& other) {
    const double angle = std::atan2(cross(first, other), first.dot(other));
    return angle < 0 ? angle + 2 * std::numbers::pi : angle;
}

/// The shares of both sections' points, in the cell's terms and ascending, each with the share that it has on the rim.
std::vector<std::array<double, 2>> merged_shares(const Section& cell, const Section& rim, double shift) {
    std::vector<std::pair<double, double>> others;
    for (std::size_t i = 0; i < rim.points().size(); ++i) {
        const double share = rim.shares()[i] - shift + same_share;
        others.emplace_back(share - std::floor(share) - same_share, rim.shares()[i]);
    }
    std::ranges::sort(others);
    std::vector<std::array<double, 2>> pairs;
    auto other = others.begin();
    for (std::size_t i = 0; i < cell.points().size(); ++i) {
        const double share = cell.shares()[i];
        const bool is_met = other != others.end() && other->first < share + same_share;
        pairs.push_back({share, is_met ? (other++)->second : share + shift});
        for (; other != others.end() &&
               (other->first < cell.shares()[i + 1] - same_share || i + 1 == cell.points().size());
             ++other) {
            pairs.push_back({std::max(other->first, pairs.back()[0] + same_share / 100), other->second});
        }
    }
    return pairs;
}

/// The velocity along a chord's arc that leaves in `direction`, such that a cubic follows the circle closely.
Vec3 arc_velocity(const Vec3& chord, const Vec3& direction) {
    return 2 * chord.norm() / (1 + std::max(direction.dot(chord.normalized()), 0.0)) * direction;
}

}  // namespace

Eigen::Matrix<double, 3, 2> LoftLimb::Generator::at(double along) const {
    const Vec3 chord = ends[1] - ends[0];
    const Vec3 second = 3 * chord - 2 * velocities[0] - velocities[1];
    const Vec3 third = velocities[0] + velocities[1] - 2 * chord;
    Eigen::Matrix<double, 3, 2> result;
    result << ends[0] + along * (velocities[0] + along * (second + along * third)),
        velocities[0] + along * (2 * second + 3 * along * third);
    return result;
}

LoftLimb::LoftLimb(const LoftCell& cell, const Rim* rim, const LoftGuides& guides) {
    const Section start(cell.points);
    std::vector<Vec3> against = rim != nullptr ? rim->points() : cell.points;
    std::reverse(against.begin() + 1, rim != nullptr ? against.end() : against.begin() + 1);
    const Section end(against);
    double shift = 0;
    if (rim != nullptr) {
        shift = guides.seam.empty() ? start.shift_to(end)
                                    : end.share_nearest(guides.seam.back()) - start.share_nearest(guides.seam.front());
    }
    for (std::size_t i = 0; i < cell.places.size(); ++i) {
        const Vec2& a = cell.places[i];
        const Vec2& b = cell.places[(i + 1) % cell.places.size()];
        centre_ += cross(a, b) * (a + b) / (6 * signed_area(cell.places));
    }
    const Vec3 end_centre = rim != nullptr ? end.centre() : guides.seam.back();
    double mean_length = 0;
    for (const std::array<double, 2>& shares : merged_shares(start, end, shift)) {
        const auto [i, along] = start.locate(shares[0]);
        const std::array ends{start.at(shares[0]), rim != nullptr ? end.at(shares[1]) : end_centre};
        rim_start_ = shares[1] == 0 ? generators_.size() : rim_start_;
        generators_.push_back(
            {cell.places[i] + along * (cell.places[(i + 1) % cell.places.size()] - cell.places[i]) - centre_,
             ends,
             {ends[1] - ends[0], ends[1] - ends[0]},
             ends[0] - start.centre() + ends[1] - end_centre});
        angles_.push_back(angle_from(generators_.front().spoke, generators_.back().spoke));
        mean_length += ((ends[1] - ends[0]).norm() - mean_length) / generators_.size();
    }
    angles_.push_back(2 * std::numbers::pi);
    if (rim != nullptr) {
        hole_ratio_ = std::clamp(std::exp(-4 * std::numbers::pi * mean_length / (rim->length() + length(cell.points))),
                                 hole_ratios[0], hole_ratios[1]);
        curve_generators(guides);
    }
    if (guides.seam.size() > 2) {
        follow_seam(guides.seam);
    }
}

void LoftLimb::curve_generators(const LoftGuides& guides) {
    std::vector<Section> sections;
    for (int end = 0; end < 2; ++end) {
        std::vector<Vec3> points(generators_.size());
        std::ranges::transform(generators_, points.begin(),
                               [&](const Generator& generator) { return generator.ends[end]; });
        sections.emplace_back(std::move(points));
    }
    const Vec3 axis = (sections[1].centre() - sections[0].centre()).normalized();
    const double sense = axis.dot(sections[0].normal()) < 0 ? -1 : 1;
    const bool is_bend = guides.seam.size() != 2 &&
                         angle_between(sections[0].normal(), sections[1].normal()) > least_bend &&
                         angle_between(sense * (sections[0].normal() + sections[1].normal()), axis) < least_bend;
    for (int end = 0; end < 2; ++end) {
        const Section& own = sections[end];
        std::vector<Vec3> points = guides.beyond[end];
        if (!points.empty() && Section(points).normal().dot(own.normal()) < 0) {
            std::ranges::reverse(points);
        }
        const std::optional<Section> next = points.empty() ? std::nullopt : std::optional(Section(points));
        const double shift = next ? own.shift_to(*next) : 0;
        const Eigen::AngleAxisd tilt(angle_between(axis, sense * own.normal()),
                                     axis.cross(sense * own.normal()).normalized());
        for (std::size_t k = 0; k < generators_.size() && (next || is_bend); ++k) {
            Generator& generator = generators_[k];
            const Vec3 chord = generator.ends[1] - generator.ends[0];
            // The tangent of the circle through three corresponding points.
            const Vec3 onward =
                next ? Vec3((2 * end - 1) * (next->at(own.shares()[k] + shift) - generator.ends[end])) : chord;
            const Vec3 direction =
                (next ? Vec3(chord / chord.squaredNorm() + onward / onward.squaredNorm()) : Vec3(tilt * chord))
                    .normalized();
            generator.velocities[end] = direction.allFinite() ? arc_velocity(chord, direction) : chord;
        }
    }
    // At the free end of a stack, each generator goes on along the same circle.
    if (guides.beyond[0].empty() != guides.beyond[1].empty()) {
        const int free = guides.beyond[0].empty() ? 0 : 1;
        for (Generator& generator : generators_) {
            const Vec3 along = (generator.ends[1] - generator.ends[0]).normalized();
            generator.velocities[free] =
                2 * generator.velocities[1 - free].dot(along) * along - generator.velocities[1 - free];
        }
    }
}

void LoftLimb::follow_seam(const Polyline& seam) {
    const Generator& own = *std::ranges::min_element(
        generators_, {}, [&](const Generator& generator) { return (generator.ends[0] - seam.front()).norm(); });
    seam_shares_ = arc_lengths(seam);
    for (std::size_t i = 0; i < seam.size(); ++i) {
        seam_shares_[i] /= seam_shares_.back();
        const Vec3 offset =
            i == 0 || i + 1 == seam.size() ? Vec3::Zero() : Vec3(seam[i] - own.at(seam_shares_[i]).col(0));
        const double swelling = offset.dot(own.outward) / own.outward.squaredNorm();
        seam_offsets_.emplace_back(swelling, offset - swelling * own.outward);
    }
}

Domain LoftLimb::hole(const Rim& rim) const {
    Domain domain{{}, {0}};
    const std::size_t count = generators_.size();
    for (std::size_t n = 0; n < count; ++n) {
        const Generator& own = generators_[(rim_start_ + count - n) % count];
        domain.nodes.emplace_back(centre_ + hole_ratio_ * own.spoke);
        domain.arcs.push_back(domain.arcs.back() +
                              (generators_[(rim_start_ + 2 * count - n - 1) % count].ends[1] - own.ends[1]).norm());
    }
    domain.arcs.back() = rim.length();
    return domain;
}

std::pair<std::size_t, Vec2> LoftLimb::wedge_at(const Vec2& place) const {
    const Vec2 offset = place - centre_;
    const std::size_t k = segment_at(angles_, angle_from(generators_.front().spoke, offset));
    const Vec2& a = generators_[k].spoke;
    const Vec2& b = generators_[(k + 1) % generators_.size()].spoke;
    return {k, Vec2(cross(offset, b), cross(a, offset)) / cross(a, b)};
}

SurfacePoint LoftLimb::at(const Vec2& place) const {
    const auto [k, weights] = wedge_at(place);
    const Generator& a = generators_[k];
    const Generator& b = generators_[(k + 1) % generators_.size()];
    const double radius = std::max(weights.sum(), touching);
    const double across = weights.y() / radius;
    const double along = (1 - radius) / (1 - hole_ratio_);
    Eigen::Matrix<double, 3, 2> first = a.at(along);
    Eigen::Matrix<double, 3, 2> second = b.at(along);
    if (!seam_shares_.empty()) {
        const std::size_t i = segment_at(seam_shares_, along);
        const double span = seam_shares_[i + 1] - seam_shares_[i];
        const auto add_seam = [&](const Generator& generator, Eigen::Matrix<double, 3, 2>& point) {
            const Vec3 from = seam_offsets_[i].first * generator.outward + seam_offsets_[i].second;
            const Vec3 slope =
                (seam_offsets_[i + 1].first * generator.outward + seam_offsets_[i + 1].second - from) / span;
            point.col(0) += from + (along - seam_shares_[i]) * slope;
            point.col(1) += slope;
        };
        add_seam(a, first);
        add_seam(b, second);
    }
    const Vec2 weight_slope = Vec2(-a.spoke.y(), a.spoke.x()) / cross(a.spoke, b.spoke);
    const Vec2 radius_slope = weight_slope + Vec2(b.spoke.y(), -b.spoke.x()) / cross(a.spoke, b.spoke);
    const Eigen::Matrix<double, 3, 2> blend = first + across * (second - first);
    return {blend.col(0), (second - first).col(0) * (weight_slope - across * radius_slope).transpose() / radius -
                              blend.col(1) * radius_slope.transpose() / (1 - hole_ratio_)};
}

}  // namespace soapwire::bem

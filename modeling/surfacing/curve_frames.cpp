#include "modeling/surfacing/curve_frames.h"

#include <algorithm>

namespace soapwire {
namespace {

/// Tangents are fitted over a length that brings their noise down to about this angle, and over at most this share of
/// the curve.
constexpr double tangent_noise = 0.03;
constexpr double longest_fit = 0.25;
/// A segment this many times as long as the next is a straight line, not part of a coarse arc.
constexpr double straight_ratio = 3.1;
/// A turn below this angle is the rounding of a file.
constexpr double no_turn = 1e-4;

/// How much the turn at a typical point differs from what its neighbours' curvature would give, in radians.
double turn_noise(const Polyline& points, const std::vector<double>& arcs) {
    std::vector<Vec3> curvatures;
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
        const Vec3 turn = (points[i] - points[i - 1]).normalized().cross((points[i + 1] - points[i]).normalized());
        curvatures.emplace_back(turn / (arcs[i + 1] - arcs[i - 1]));
    }
    std::vector<double> misses;
    for (std::size_t i = 1; i + 1 < curvatures.size(); ++i) {
        misses.push_back((curvatures[i] - (curvatures[i - 1] + curvatures[i + 1]) / 2).norm() *
                         (arcs[i + 2] - arcs[i]));
    }
    if (misses.size() < 3) {
        return 0;
    }
    std::ranges::sort(misses);
    return misses[misses.size() / 2];
}

/// Fits the tangents of the points from `first` to `last` of a curve, which has no kink between them.
struct TangentFit {
    const Polyline& points;
    const std::vector<double>& arcs;
    std::size_t first = 0;
    std::size_t last = 0;
    double reach = 0;

    /// Inversion about a point turns every circle through it into a line along its tangent there.
    Vec3 inverted(std::size_t centre, std::size_t other) const {
        const Vec3 step = points[other] - points[centre];
        return step / step.squaredNorm();
    }

    Vec3 at(std::size_t i) const {
        if (i == first || i == last) {
            return i == first ? leaving(first, 1) : Vec3(-leaving(last, -1));
        }
        const double own = std::min({reach, arcs[i] - arcs[first], arcs[last] - arcs[i]});
        const std::size_t before = std::clamp(segment_at(arcs, arcs[i] - own * (1 - tie)), first, i - 1);
        const std::size_t after = std::clamp(segment_at(arcs, arcs[i] + own * (1 - tie)) + 1, i + 1, last);
        const double ratio = (arcs[after] - arcs[i]) / (arcs[i] - arcs[before]);
        if (std::max(ratio, 1 / ratio) > straight_ratio &&
            reach < std::min(arcs[after] - arcs[i], arcs[i] - arcs[before])) {
            return (ratio > 1 ? points[after] - points[i] : points[i] - points[before]).normalized();
        }
        return (inverted(i, after) - inverted(i, before)).normalized();
    }

    /// The direction in which the curve leaves one of its ends, towards higher indices for a `sense` of 1.
    Vec3 leaving(std::size_t end, int sense) const {
        const auto point = [&](std::size_t k) { return sense > 0 ? end + k : end - k; };
        const auto distance = [&](std::size_t k) { return std::abs(arcs[point(k)] - arcs[end]); };
        Vec3 chord = (points[point(1)] - points[end]).normalized();
        if (last - first < 2 || (distance(1) > reach && distance(1) > straight_ratio * (distance(2) - distance(1)))) {
            return chord;
        }
        std::size_t far = 2;
        while (far < last - first && distance(far) < reach) {
            ++far;
        }
        std::size_t near = 1;
        while (near + 1 < far && distance(near) + distance(near + 1) < distance(far) * (1 - tie)) {
            ++near;
        }
        const Vec3 tangent = (inverted(end, point(near)) - inverted(end, point(far))).normalized();
        return tangent.allFinite() && tangent.dot(points[point(near)] - points[end]) > 0 ? tangent : chord;
    }
};

/// Carries a unit normal from one tangent to the next, and removes the drift of rounding.
Vec3 carried_normal(const Vec3& normal, const Vec3& from, const Vec3& to) {
    const Vec3 turned = transported(normal, from, to);
    return (turned - turned.dot(to) * to).normalized();
}

}  // namespace

CurveFrames::CurveFrames(const Polyline& points, double kink_angle)
    : segments_(points.size() - 1), is_kink_(points.size()) {
    const std::vector<double> arcs = arc_lengths(points);
    length_ = arcs.back();
    const double noise = turn_noise(points, arcs);
    const double reach = std::min(noise / tangent_noise / segments_.size(), longest_fit) * length_;
    for (std::size_t i = 1; i < segments_.size(); ++i) {
        // A kink must show over the length of the fit too, or it is a blip.
        const std::size_t before = std::min(segment_at(arcs, arcs[i] - reach / 2), i - 1);
        const std::size_t after = std::max(segment_at(arcs, arcs[i] + reach / 2), i) + 1;
        const double turn = angle_between(points[i] - points[i - 1], points[i + 1] - points[i]);
        is_kink_[i] = std::min(turn, angle_between(points[i] - points[before], points[after] - points[i])) > kink_angle;
        is_polygonal_ = is_polygonal_ && (turn > kink_angle || turn < no_turn);
    }
    Station station{(points[1] - points[0]).normalized(), {}, 0};
    station.reference = station.tangent.unitOrthogonal();
    const auto advance = [&](const TangentFit& fit, std::size_t i) {
        Vec3 tangent = fit.at(i);
        tangent = tangent.allFinite() && !tangent.isZero() ? tangent : station.tangent;
        return station = {tangent, carried_normal(station.reference, station.tangent, tangent), arcs[i] / length_};
    };
    for (std::size_t first = 0, last = 1; first < segments_.size(); first = last++) {
        while (last < segments_.size() && !is_kink_[last]) {
            ++last;
        }
        const TangentFit fit{points, arcs, first, last, reach};
        advance(fit, first);
        for (std::size_t i = first; i < last; ++i) {
            segments_[i][0] = station;
            segments_[i][1] = advance(fit, i + 1);
        }
    }
}

}  // namespace soapwire

#include "geometry/curve_sampling.h"

#include <algorithm>
#include <numbers>

#include "geometry/segment.h"

namespace soapwire {
namespace {

/// The curves take this part of the tolerance, and leave the rest to the patches.
constexpr double share_of_tolerance = 0.25;
/// At most 2 to this power segments between two breaks.
constexpr int deepest_halving = 12;

/// Adds the points after `from`, up to and including `to`.
void add_samples(const std::function<Vec3(double)>& curve, double from, double to, double deviation, int depth,
                 Polyline& points) {
    const Vec3 start = points.back();
    const Vec3 end = curve(to);
    const auto strays = [&](double share) {
        return distance_to_segment(curve(std::lerp(from, to, share)), start, end) > deviation;
    };
    if (depth < deepest_halving && (strays(0.5) || strays(0.22) || strays(0.78))) {
        add_samples(curve, from, (from + to) / 2, deviation, depth + 1, points);
        add_samples(curve, (from + to) / 2, to, deviation, depth + 1, points);
    } else {
        points.push_back(end);
    }
}

}  // namespace

Polyline sample_curve(const std::function<Vec3(double)>& curve, const std::vector<double>& breaks, double tolerance) {
    Polyline points{curve(breaks.front())};
    double size = 0;
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        for (const double share : {0.25, 0.5, 0.75, 1.0}) {
            size = std::max(size, (curve(std::lerp(breaks[i - 1], breaks[i], share)) - points.front()).norm());
        }
    }
    const double deviation = share_of_tolerance * tolerance * size + 8 * rounding_error(Box3(points.front()));
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        add_samples(curve, breaks[i - 1], breaks[i], deviation, 0, points);
    }
    return points;
}

Polyline sample_ellipse(const Vec3& centre, const Vec3& first, const Vec3& second, double start, double sweep,
                        double tolerance) {
    const int quarters = std::max(1, static_cast<int>(std::ceil(std::abs(sweep) / (std::numbers::pi / 2) - 1e-9)));
    std::vector<double> breaks;
    for (int i = 0; i <= quarters; ++i) {
        breaks.push_back(static_cast<double>(i) / quarters);
    }
    const auto at = [&](double share) -> Vec3 {
        return centre + std::cos(start + share * sweep) * first + std::sin(start + share * sweep) * second;
    };
    return sample_curve(at, breaks, tolerance);
}

Polyline sample_spline(const Spline& spline, double tolerance, double low, double high) {
    const std::vector<double> breaks = knot_breaks(spline.degree, spline.knots, low, high);
    return breaks.empty() ? Polyline()
                          : sample_curve([&](double t) { return spline.at(t).position; }, breaks, tolerance);
}

}  // namespace soapwire

#include "modeling/network/sampling.h"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "bem/geometry.h"

namespace soapwire {
namespace {

/// The curves take this part of the tolerance, and leave the rest to the patches.
constexpr double share_of_tolerance = 0.25;
/// At most 2 to this power segments between two breaks.
constexpr int deepest_halving = 12;
constexpr int highest_degree = 32;

/// Adds the points after `from`, up to and including `to`.
void add_samples(const std::function<Vec3(double)>& curve, double from, double to, double deviation, int depth,
                 Polyline& points) {
    const Vec3 start = points.back();
    const Vec3 end = curve(to);
    const auto strays = [&](double share) {
        return bem::distance_to_segment(curve(std::lerp(from, to, share)), start, end) > deviation;
    };
    if (depth < deepest_halving && (strays(0.5) || strays(0.22) || strays(0.78))) {
        add_samples(curve, from, (from + to) / 2, deviation, depth + 1, points);
        add_samples(curve, (from + to) / 2, to, deviation, depth + 1, points);
    } else {
        points.push_back(end);
    }
}

/// De Boor's algorithm, in homogeneous coordinates.
Vec3 spline_point(const Spline& spline, double t) {
    const std::vector<double>& knots = spline.knots;
    const auto low = knots.begin() + spline.degree;
    const auto high = knots.begin() + std::ssize(spline.points);
    const std::size_t first = (t < *high ? std::upper_bound(low, high, t) : std::lower_bound(low, high, t)) - low - 1;
    std::array<Eigen::Vector4d, highest_degree + 1> level;
    for (int i = 0; i <= spline.degree; ++i) {
        level[i] = Eigen::Vector4d(spline.points[first + i].homogeneous()) *
                   (spline.weights.empty() ? 1 : spline.weights[first + i]);
    }
    for (int round = 1; round <= spline.degree; ++round) {
        for (int i = spline.degree; i >= round; --i) {
            const double share =
                (t - knots[first + i]) / (knots[first + i + 1 + spline.degree - round] - knots[first + i]);
            level[i] = (1 - share) * level[i - 1] + share * level[i];
        }
    }
    return level[spline.degree].hnormalized();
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
    const double deviation = share_of_tolerance * tolerance * size + 8 * gwn::rounding_error(Box3(points.front()));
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

Spline Spline::bezier(int degree, std::vector<Vec3> points, const std::vector<double>& breaks) {
    Spline spline{degree, std::move(points), {}, {breaks.front()}};
    for (const double knot : breaks) {
        spline.knots.insert(spline.knots.end(), degree, knot);
    }
    spline.knots.push_back(breaks.back());
    return spline;
}

Spline Spline::through(std::vector<Vec3> points, bool closed, const std::optional<Vec3>& start,
                       const std::optional<Vec3>& end) {
    if (closed && points.front() != points.back()) {
        points.push_back(points.front());
    }
    const std::vector<double> arcs = arc_lengths(points);
    const std::size_t last = points.size() - 1;
    const auto chord = [&](std::size_t i) -> Vec3 { return (points[i + 1] - points[i]).normalized(); };
    // Each slope weighs twice its neighbours together, so each sweep of Gauss and Seidel at least halves the error.
    std::vector<Vec3> slopes(points.size(), Vec3::Zero());
    for (int sweep = 0; sweep < 60; ++sweep) {
        for (std::size_t i = closed ? 0 : 1; i < last; ++i) {
            const std::size_t before = (i + last - 1) % last;
            const double behind = arcs[before + 1] - arcs[before];
            const double ahead = arcs[i + 1] - arcs[i];
            slopes[i] = (ahead * (3 * chord(before) - slopes[before]) + behind * (3 * chord(i) - slopes[i + 1])) /
                        (2 * (ahead + behind));
        }
        if (closed) {
            slopes[last] = slopes[0];
        } else {
            slopes[0] = start ? start->normalized() : Vec3((3 * chord(0) - slopes[1]) / 2);
            slopes[last] = end ? end->normalized() : Vec3((3 * chord(last - 1) - slopes[last - 1]) / 2);
        }
    }
    std::vector<Vec3> controls{points.front()};
    for (std::size_t i = 0; i < last; ++i) {
        const double third = (arcs[i + 1] - arcs[i]) / 3;
        controls.insert(controls.end(),
                        {points[i] + third * slopes[i], points[i + 1] - third * slopes[i + 1], points[i + 1]});
    }
    return bezier(3, std::move(controls), arcs);
}

std::string Spline::fault() const {
    if (degree < 1 || degree > highest_degree) {
        return fmt::format("its degree is {}, and must be from 1 to {}", degree, highest_degree);
    }
    if (std::ssize(points) <= degree) {
        return fmt::format("degree {} needs more than its {} control points", degree, points.size());
    }
    if (knots.size() != points.size() + degree + 1) {
        return fmt::format("{} control points of degree {} need {} knots, not {}", points.size(), degree,
                           points.size() + degree + 1, knots.size());
    }
    if (!std::ranges::is_sorted(knots) || knots[degree] == knots[points.size()]) {
        return "its knots do not ascend";
    }
    if (!weights.empty() && (weights.size() != points.size() || std::ranges::min(weights) <= 0)) {
        return "it needs a positive weight for each control point";
    }
    return "";
}

Polyline sample_spline(const Spline& spline, double tolerance, double low, double high) {
    low = std::max(low, spline.knots[spline.degree]);
    high = std::min(high, spline.knots[spline.points.size()]);
    if (low >= high) {
        return {};
    }
    std::vector<double> breaks{low};
    std::ranges::copy_if(spline.knots, std::back_inserter(breaks),
                         [&](double knot) { return knot > breaks.back() && knot < high; });
    breaks.push_back(high);
    return sample_curve([&](double t) { return spline_point(spline, t); }, breaks, tolerance);
}

}  // namespace soapwire

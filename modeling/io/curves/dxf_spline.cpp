#include "modeling/io/curves/dxf_spline.h"

#include <algorithm>
#include <numeric>

#include "geometry/curve_sampling.h"

namespace soapwire {
namespace {

// Flags of group 70.
constexpr unsigned closed_spline_flag = 1;
constexpr unsigned periodic_spline_flag = 2;

/// Numbers that differ by less than this share of a spline's size differ only by the rounding of the file's digits.
constexpr double spline_rounding = 1e-4;

bool spline_ends_meet(const Polyline& points) {
    return (points.front() - points.back()).norm() <= spline_rounding * bounds_of(points).diagonal().norm();
}

Spline spline_through_fit_points(const DxfRecord& entity, bool closed) {
    std::vector<Vec3> fit = entity.points(11);
    fit.erase(std::unique(fit.begin(), fit.end()), fit.end());
    if (fit.size() < 2) {
        entity.fail("it has no control points, and fewer than two fit points");
    }
    if (closed && spline_ends_meet(fit) && fit[fit.size() - 2] != fit.front()) {
        fit.back() = fit.front();
    }
    const auto tangent = [&](int code) {
        return entity.point(code).isZero(0) ? std::nullopt : std::optional(entity.point(code));
    };
    return Spline::through(std::move(fit), closed, tangent(12), tangent(13));
}

/// Whether the knots are evenly spaced, apart from repeats at the ends. Such knots say nothing about the shape.
bool are_uniform_knots(std::span<const double> knots) {
    while (knots.size() > 1 && knots[0] == knots[1]) {
        knots = knots.subspan(1);
    }
    while (knots.size() > 1 && knots.back() == knots[knots.size() - 2]) {
        knots = knots.first(knots.size() - 1);
    }
    for (std::size_t i = 1; i < knots.size(); ++i) {
        const double range = knots.back() - knots.front();
        if (std::abs(knots[i] - knots[i - 1] - range / (knots.size() - 1)) > spline_rounding * range) {
            return false;
        }
    }
    return true;
}

/// Repeats the first `degree` control points at the end, as a periodic B-spline needs. Uniform knots replace those
/// that do not fit the longer list.
Spline with_wrapped_points(Spline spline) {
    const bool has_weights = spline.weights.size() == spline.points.size();
    const std::size_t count =
        spline.points.size() - static_cast<std::size_t>(spline.points.size() > 1 && spline_ends_meet(spline.points));
    spline.points.resize(count + spline.degree);
    if (has_weights) {
        spline.weights.resize(spline.points.size());
    }
    for (std::size_t i = count; i < spline.points.size(); ++i) {
        spline.points[i] = spline.points[i - count];
        if (has_weights) {
            spline.weights[i] = spline.weights[i - count];
        }
    }
    const std::size_t knot_count = spline.points.size() + spline.degree + 1;
    if (spline.knots.size() != knot_count || are_uniform_knots(spline.knots)) {
        spline.knots.resize(knot_count);
        std::iota(spline.knots.begin(), spline.knots.end(), 0.0);
    }
    return spline;
}

/// Whether a closed spline is stored as its bare control polygon, which the reader is expected to wrap around.
bool needs_wrapping(const Spline& spline, bool is_periodic, double tolerance) {
    if (spline.degree < 1 || spline.degree > highest_degree || spline.points.size() < 3) {
        return false;
    }
    if (!spline.fault().empty()) {
        return are_uniform_knots(spline.knots) || spline.knots.size() == spline.points.size() + 2 * spline.degree + 1;
    }
    const bool is_clamped = spline.knots.front() == spline.knots[spline.degree];
    return (is_periodic || !is_clamped) && are_uniform_knots(spline.knots) &&
           !spline_ends_meet(sample_spline(spline, tolerance));
}

}  // namespace

DxfCurve spline_curve(const DxfRecord& entity, double tolerance) {
    const bool closed = entity.has_flag(closed_spline_flag | periodic_spline_flag);
    Spline spline{static_cast<int>(std::clamp(entity.number(71, 3), -1.0, 1e3)), entity.points(10), entity.numbers(41),
                  entity.numbers(40)};
    DxfCurve curve;
    if (spline.points.empty()) {
        spline = spline_through_fit_points(entity, closed);
    } else {
        if (spline.knots.empty()) {
            const double last = std::ssize(spline.points) - spline.degree;
            for (int i = -spline.degree; i <= std::ssize(spline.points); ++i) {
                spline.knots.push_back(std::max(0.0, std::min<double>(i, last)));
            }
        }
        if (closed && needs_wrapping(spline, entity.has_flag(periodic_spline_flag), tolerance)) {
            spline = with_wrapped_points(std::move(spline));
            curve.had_gap = true;
        }
    }
    if (const std::string fault = spline.fault(); !fault.empty()) {
        entity.fail(fault);
    }
    curve.points = sample_spline(spline, tolerance);
    if (closed) {
        if (spline_ends_meet(curve.points)) {
            curve.points.pop_back();
        } else {
            curve.had_gap = true;
        }
        curve.points.push_back(curve.points.front());
    }
    return curve;
}

}  // namespace soapwire

#include "bem/span.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bem/canonical_rim.h"
#include "bem/initial_domain.h"
#include "bem/refinement.h"
#include "bem/soap_film.h"

namespace soapwire::bem {
namespace {

/// A loop is flat, or straight, within this share of its diameter: the rounding of a file written with six digits.
constexpr double flatness = 2e-6;
/// A loop that is small beside the tolerance still gets a patch that is good to this share of its diameter.
constexpr double coarsest_patch = 4e-3;
constexpr double finest_patch = 1e-7;
/// For each factor of two.
constexpr double tolerance_steps = 8;
/// The first outline follows the loop to between these shares of its diameter. Finer detail is added by refinement.
constexpr double coarsest_outline = 2e-3;
constexpr double finest_outline = 5e-4;

/// How far rounding may have moved the loop's points.
double rounding(const Loop& loop) {
    return 4 * std::numeric_limits<double>::epsilon() * loop.centre().cwiseAbs().maxCoeff();
}

std::optional<Patch> span_flat(const Loop& loop) {
    const Vec3 normal = Plane::facing(loop).normal;
    const auto in_plane = [&](const Vec3& point) {
        return std::abs(normal.dot(point - loop.centre())) <= flatness * loop.diameter() + rounding(loop);
    };
    if (!std::ranges::all_of(loop.points(), in_plane)) {
        return {};
    }
    std::vector<std::size_t> all(loop.points().size());
    std::iota(all.begin(), all.end(), 0);
    Domain domain = projected_domain(loop, all);
    if (!is_simple(domain.nodes)) {
        return {};
    }
    return Patch::flat(loop, std::move(domain));
}

/// `share` is the tolerance over the loop's diameter.
std::vector<std::size_t> first_corners(const Loop& loop, double share) {
    return outline(loop, std::clamp(share / 2, finest_outline, coarsest_outline) * loop.diameter() + rounding(loop));
}

/// Adds elements to the unit square until the solution is within the tolerance of its harmonic map.
Patch span_harmonic(const Loop& loop, double share, const Checkpoint& checkpoint) {
    Solution solution = start_on_polygon(loop, first_corners(loop, share), 4);
    while (true) {
        checkpoint();
        const std::vector<double> errors = side_errors(loop, solution);
        const Domain finer = finer_domain(loop, solution, errors, share * loop.diameter() / 2);
        if (finer.size() == errors.size()) {
            return Patch::solved(loop, std::move(solution.domain), std::move(solution.map), std::ranges::max(errors));
        }
        solution = Solution(loop, finer);
    }
}

Patch span_minimal(const Loop& original, double share, const Patch* earlier, const Checkpoint& checkpoint) {
    const StandardLoop standard(original);
    const Loop& loop = standard.loop();
    // Rounded down like the loop, and for the same reason.
    const double tolerance = std::exp2(std::floor(tolerance_steps * std::log2(share)) / tolerance_steps);
    const std::vector<std::size_t> corners = first_corners(loop, tolerance);
    Polygon places;
    if (earlier != nullptr && earlier->loop().points().size() == original.points().size()) {
        for (const std::size_t source : standard.sources()) {
            places.push_back(earlier->domain().rim(earlier->loop().arcs()[source]));
        }
    }
    const SoapFilm film =
        solve_film(loop, places.empty() ? start_on_best_domain(loop, corners) : start_from(loop, corners, places),
                   tolerance, checkpoint);
    return standard.restore(film.solution, film.error);
}

}  // namespace

void require_width(const Loop& loop) {
    const auto from_centre = [&](const Vec3& point) { return (point - loop.centre()).norm(); };
    const Vec3 along = (std::ranges::max(loop.points(), {}, from_centre) - loop.centre()).normalized();
    const auto is_on_line = [&](const Vec3& point) {
        return along.cross(point - loop.centre()).norm() <= flatness * loop.diameter() + 4 * rounding(loop);
    };
    if (std::ranges::all_of(loop.points(), is_on_line)) {
        throw DegenerateLoop("lies along a straight line");
    }
}

Patch span(const Loop& loop, const SpanOptions& options) {
    return span(loop, options, nullptr);
}

Patch span(const Loop& loop, const SpanOptions& options, const Patch* earlier) {
    options.checkpoint();
    require_width(loop);
    if (std::optional<Patch> flat = span_flat(loop)) {
        return std::move(*flat);
    }
    const double share = std::max(std::min(options.tolerance / loop.diameter(), coarsest_patch),
                                  finest_patch + rounding(loop) / loop.diameter());
    Patch patch = options.surface == Surface::harmonic ? span_harmonic(loop, share, options.checkpoint)
                                                       : span_minimal(loop, share, earlier, options.checkpoint);
    if (!std::isfinite(patch.energy())) {
        throw DegenerateLoop("gives a boundary element system with no solution");
    }
    return patch;
}

}  // namespace soapwire::bem

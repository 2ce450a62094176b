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

/// A rim is flat, or straight, within this share of its diameter: the rounding of a file written with six digits.
constexpr double flatness = 2e-6;
/// A rim that is small beside the tolerance still gets a patch that is good to this share of its diameter.
constexpr double coarsest_patch = 4e-3;
constexpr double finest_patch = 1e-7;
/// The tolerance is rounded to this many steps for each factor of two.
constexpr double tolerance_steps = 8;
/// The first outline follows the rim to between these shares of its diameter. Finer detail is added by refinement.
constexpr double coarsest_outline = 2e-3;
constexpr double finest_outline = 5e-4;

/// How far rounding may have moved the rim's points.
double rounding(const Rim& rim) {
    return 4 * std::numeric_limits<double>::epsilon() * rim.centre().cwiseAbs().maxCoeff();
}

std::optional<Patch> span_flat(const Rim& rim) {
    if (!is_flat(rim)) {
        return {};
    }
    std::vector<std::size_t> all(rim.points().size());
    std::iota(all.begin(), all.end(), 0);
    Domain domain = projected_domain(rim, all);
    if (!is_simple(domain.nodes)) {
        return {};
    }
    return Patch::flat({{rim, std::move(domain)}}, ProjectionPlane::facing(rim));
}

/// `share` is the tolerance over the rim's diameter.
std::vector<std::size_t> first_corners(const Rim& rim, double share) {
    return outline(rim, std::clamp(share / 2, finest_outline, coarsest_outline) * rim.diameter() + rounding(rim));
}

/// Adds elements to the unit square until the solution is within the tolerance of its harmonic map.
Patch span_harmonic(const Rim& rim, double share, const Checkpoint& checkpoint) {
    HarmonicSolution solution = start_on_polygon(rim, first_corners(rim, share), 4);
    while (true) {
        checkpoint();
        const std::vector<double> errors = side_errors(rim, solution);
        const Domain finer = finer_domain(rim, solution.domain, errors, share * rim.diameter() / 2);
        if (finer.size() == errors.size()) {
            return Patch::solved(rim, std::move(solution.domain), std::move(solution.map), std::ranges::max(errors));
        }
        solution = HarmonicSolution(rim, finer);
    }
}

Patch span_minimal(const Rim& original, double share, const Patch* earlier, const Checkpoint& checkpoint) {
    const CanonicalRim canonical(original);
    const Rim& rim = canonical.rim();
    // The tolerance is rounded, like the canonical rim, so that a change of pose cannot change the result.
    const double tolerance = std::exp2(std::floor(tolerance_steps * std::log2(share)) / tolerance_steps);
    const std::vector<std::size_t> corners = first_corners(rim, tolerance);
    Polygon places;
    if (earlier != nullptr && earlier->form() != Patch::Form::loft && earlier->outlines().size() == 1 &&
        earlier->rim().points().size() == original.points().size()) {
        for (const std::size_t source : canonical.sources()) {
            places.push_back(earlier->domain().point_at(earlier->rim().arcs()[source]));
        }
    }
    const SoapFilm film =
        solve_film(rim, places.empty() ? start_on_best_domain(rim, corners) : start_from(rim, corners, places),
                   tolerance, checkpoint);
    return canonical.restore(film.solution, film.error);
}

}  // namespace

double flatness_of(const Rim& rim) {
    return flatness * rim.diameter() + rounding(rim);
}

bool is_flat(const Rim& rim) {
    const Vec3 normal = ProjectionPlane::facing(rim).normal;
    const auto in_plane = [&](const Vec3& point) {
        return std::abs(normal.dot(point - rim.centre())) <= flatness_of(rim);
    };
    return std::ranges::all_of(rim.points(), in_plane);
}

double relative_tolerance(const Rim& rim, double tolerance) {
    return std::max(std::min(tolerance / rim.diameter(), coarsest_patch),
                    finest_patch + rounding(rim) / rim.diameter());
}

void require_width(const Rim& rim) {
    const auto from_centre = [&](const Vec3& point) { return (point - rim.centre()).norm(); };
    const Vec3 along = (std::ranges::max(rim.points(), {}, from_centre) - rim.centre()).normalized();
    const auto is_on_line = [&](const Vec3& point) {
        return along.cross(point - rim.centre()).norm() <= flatness * rim.diameter() + 4 * rounding(rim);
    };
    if (std::ranges::all_of(rim.points(), is_on_line)) {
        throw DegenerateLoop("lies along a straight line");
    }
}

Patch span(const Rim& rim, const SpanOptions& options) {
    return span(rim, options, nullptr);
}

Patch span(const Rim& rim, const SpanOptions& options, const Patch* earlier) {
    options.checkpoint();
    require_width(rim);
    if (std::optional<Patch> flat = span_flat(rim)) {
        return std::move(*flat);
    }
    const double share = relative_tolerance(rim, options.tolerance);
    Patch patch = options.kind == PatchKind::harmonic ? span_harmonic(rim, share, options.checkpoint)
                                                      : span_minimal(rim, share, earlier, options.checkpoint);
    if (!std::isfinite(patch.energy())) {
        throw DegenerateLoop("gives a boundary element system with no solution");
    }
    return patch;
}

}  // namespace soapwire::bem

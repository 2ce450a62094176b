#include "bem/span.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bem/simplify.h"

namespace soapwire::bem {
namespace {

/// A loop is flat, or straight, within this share of its diameter: the rounding of a file written with six digits.
constexpr double flatness = 2e-6;
/// The outline follows even a loop that is small beside the tolerance to this share of its diameter.
constexpr double coarsest_outline = 2e-3;
constexpr std::size_t max_corners = 400;
constexpr int least_elements = 48;
constexpr std::size_t max_elements = 1200;
/// A shadow that shortens no side below this share is so good a domain that no other is tried.
constexpr double mild_foreshortening = 0.9;
/// A later domain must lower the energy by this share to be taken.
constexpr double clear_gain = 1e-3;
constexpr int circle_sides = 32;

/// How far rounding may have moved the loop's points.
double rounding(const Loop& loop) {
    return 4 * std::numeric_limits<double>::epsilon() * loop.centre().cwiseAbs().maxCoeff();
}

/// At least three corners, for a loop that has some width.
std::vector<std::size_t> outline(const Loop& loop, double tolerance) {
    double step = std::max(std::min(tolerance / 4, coarsest_outline * loop.diameter()),
                           10 * touching * loop.diameter() + rounding(loop));
    std::vector<std::size_t> corners;
    for (; corners.size() < 3; step /= 8) {
        corners = simplify(loop.points(), step, max_corners);
    }
    return corners;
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

Patch solve_coarsely(const Loop& loop, const Domain& domain) {
    std::vector<int> parts;
    parts.reserve(domain.size());
    for (std::size_t i = 0; i < domain.size(); ++i) {
        const double share = (domain.arcs[i + 1] - domain.arcs[i]) / loop.length();
        parts.push_back(static_cast<int>(std::ceil(share * least_elements * (1 - tie))));
    }
    return Patch::harmonic(loop, domain.divided(parts));
}

bool keeps_lengths(const Loop& loop, const Domain& domain) {
    for (std::size_t i = 0; i < domain.size(); ++i) {
        const double length = (domain.nodes[(i + 1) % domain.size()] - domain.nodes[i]).norm() * loop.diameter();
        if (length < mild_foreshortening * (domain.arcs[i + 1] - domain.arcs[i])) {
            return false;
        }
    }
    return true;
}

/// The coarse patch of least energy among the loop-shaped domains, or failing those, on a circle.
Patch solve_on_best_domain(const Loop& loop, const std::vector<std::size_t>& corners) {
    std::optional<Patch> best;
    const auto consider = [&](const Domain& domain) {
        if (!is_simple(domain.nodes)) {
            return;
        }
        Patch patch = solve_coarsely(loop, domain);
        if (patch.energy() > 0 && (!best || patch.energy() < best->energy() * (1 - clear_gain))) {
            best = std::move(patch);
        }
    };
    const Domain shadow = projected_domain(loop, corners);
    consider(shadow);
    if (!best || !keeps_lengths(loop, shadow)) {
        consider(unrolled_domain(loop, corners));
    }
    return best ? std::move(*best) : solve_coarsely(loop, regular_domain(loop, corners, circle_sides));
}

/// Halves the elements beside each node that is too far off, until none is.
Patch refine(Patch patch, double tolerance) {
    while (true) {
        const std::vector<double> errors = patch.node_errors();
        std::vector<int> parts;
        parts.reserve(errors.size());
        for (std::size_t j = 0; j < errors.size(); ++j) {
            const bool can_halve = patch.domain().arcs[j + 1] - patch.domain().arcs[j] > tie * patch.loop().length();
            parts.push_back(can_halve && std::max(errors[j], errors[(j + 1) % errors.size()]) > tolerance / 2 ? 2 : 1);
        }
        const std::size_t count = std::accumulate(parts.begin(), parts.end(), std::size_t{0});
        if (count == errors.size() || count > max_elements) {
            return patch;
        }
        patch = Patch::harmonic(patch.loop(), patch.domain().divided(parts));
    }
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
    require_width(loop);
    const std::vector<std::size_t> corners = outline(loop, options.tolerance);
    if (std::optional<Patch> flat = span_flat(loop)) {
        return std::move(*flat);
    }
    Patch patch = refine(options.surface == Surface::harmonic ? solve_coarsely(loop, regular_domain(loop, corners, 4))
                                                              : solve_on_best_domain(loop, corners),
                         options.tolerance);
    if (!std::isfinite(patch.energy())) {
        throw DegenerateLoop("gives a boundary element system with no solution");
    }
    return patch;
}

}  // namespace soapwire::bem

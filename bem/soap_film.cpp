#include "bem/soap_film.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "bem/conformal_relaxation.h"
#include "bem/refinement.h"
#include "bem/surface_distance.h"

namespace soapwire::bem {
namespace {

constexpr int max_levels = 16;
/// The work ends after this many levels that are no better than an earlier one. A level with more than the second
/// number of elements counts for more, as its cost does.
constexpr double max_stalls = 4;
constexpr double cheap_elements = 500;
/// The sides' goal is lowered to at most this share of the tolerance while the film as a whole misses it.
constexpr double tightest_goal = 1.0 / 16;
/// A film that took this many steps magnifies the errors of its rim, so it is checked against a finer one.
constexpr std::size_t soft_steps = 6;

/// More than refinement alone takes off the energy, as a share.
constexpr double real_gain = 1e-4;

/// A solution with its domain at rest.
struct Level {
    Relaxed relaxed;
    std::vector<double> side_errors;
    double rim_error = 0;
    double error = 0;
};

/// `coarser` is null for the first level.
Level settle(const Rim& rim, HarmonicSolution solution, double goal, const Level* coarser,
             const Checkpoint& checkpoint) {
    // It is no use to bring the surface to rest much more exactly than its rim is known.
    const double rough = std::ranges::max(side_errors(rim, solution));
    Level level{relax(std::move(solution), std::max(goal, rough / 2) / 2,
                      coarser != nullptr ? coarser->relaxed.steps : 0, checkpoint),
                {}};
    const HarmonicSolution& settled = level.relaxed.solution;
    level.side_errors = film_errors(rim, settled);
    level.error = level.rim_error = std::ranges::max(level.side_errors);
    if (coarser != nullptr) {
        // The surface's moves from level to level are taken to shrink as the rim's errors do.
        const double kept = std::clamp(level.rim_error / coarser->rim_error, 0.2, 0.5);
        level.error = std::max(level.error, separation(coarser->relaxed.solution, settled) * kept / (1 - kept));
    }
    // Where the drift is unknown, the film is still no further off than it is large.
    level.error = std::min(level.error + level.relaxed.drift, std::sqrt(std::abs(settled.map.energy())));
    return level;
}

}  // namespace

SoapFilm solve_film(const Rim& rim, HarmonicSolution start, double tolerance, const Checkpoint& checkpoint) {
    double goal = tolerance / 2;
    Level level = settle(rim, std::move(start), goal, nullptr, checkpoint);
    if (level.error <= tolerance && level.relaxed.steps < soft_steps) {
        return {std::move(level.relaxed.solution), level.error};
    }
    std::optional<Level> best;
    double stalls = 0;
    for (int count = 1; count < max_levels && stalls < max_stalls && !(best && best->error <= tolerance); ++count) {
        goal = std::max(std::min(goal, level.rim_error / 3), tightest_goal * tolerance);
        Domain domain = finer_domain(rim, level.relaxed.solution.domain, level.side_errors, goal);
        // With no side to refine, only a domain that was still on the move is worth another round.
        if (domain.size() == level.side_errors.size() && (level.relaxed.drift <= tolerance / 2 || stalls > 0)) {
            break;
        }
        checkpoint();
        HarmonicSolution finer = solve_following(rim, level.relaxed.solution, std::move(domain));
        // At a sharp corner the error falls slowly, and more elements there hardly change the rest.
        if (const std::vector<double> left = side_errors(rim, finer); std::ranges::max(left) > tolerance) {
            checkpoint();
            finer = solve_following(rim, finer, finer_domain(rim, finer.domain, left, tolerance / 2));
        }
        Level next = settle(rim, std::move(finer), goal, &level, checkpoint);
        // A surface that loses energy is getting somewhere, however far it moves.
        const bool gains = next.relaxed.solution.map.energy() < level.relaxed.solution.map.energy() * (1 - real_gain);
        level = std::move(next);
        if (!best || gains || level.error < best->error) {
            best = level;
        } else {
            stalls += std::pow(std::max(level.side_errors.size() / cheap_elements, 1.0), 3);
        }
        if (level.side_errors.size() > max_elements * 3 / 4) {
            break;
        }
    }
    Level& result = best ? *best : level;
    return {std::move(result.relaxed.solution), result.error};
}

}  // namespace soapwire::bem

#include "bem/initial_domain.h"

#include <algorithm>
#include <cmath>

#include "bem/untangle.h"
#include "geometry/simplify.h"

namespace soapwire::bem {
namespace {

constexpr std::size_t max_corners = 400;
constexpr int least_elements = 32;
/// A shadow that shortens no side below this share is so good a domain that no other is tried.
constexpr double mild_foreshortening = 0.8;
/// A later domain must lower the energy by this share to be taken.
constexpr double clear_gain = 1e-3;
constexpr int circle_sides = 32;

HarmonicSolution solve_coarsely(const Rim& rim, const Domain& domain) {
    std::vector<int> parts;
    parts.reserve(domain.size());
    for (std::size_t i = 0; i < domain.size(); ++i) {
        const double share = (domain.arcs[i + 1] - domain.arcs[i]) / rim.length();
        parts.push_back(static_cast<int>(std::ceil(share * least_elements * (1 - tie))));
    }
    return {rim, domain.divided(parts)};
}

bool keeps_lengths(const Rim& rim, const Domain& domain) {
    for (std::size_t i = 0; i < domain.size(); ++i) {
        const double length = (domain.nodes[(i + 1) % domain.size()] - domain.nodes[i]).norm() * rim.diameter();
        if (length < mild_foreshortening * (domain.arcs[i + 1] - domain.arcs[i])) {
            return false;
        }
    }
    return true;
}

/// Keeps the solution of least energy.
class DomainChooser {
public:
    explicit DomainChooser(const Rim& rim) : rim_(rim) {}

    void enter(Domain domain) {
        if (!is_simple(domain.nodes)) {
            std::optional<Polygon> opened = unwound(domain.nodes);
            if (!opened) {
                return;
            }
            domain.nodes = std::move(*opened);
        }
        HarmonicSolution solution = solve_coarsely(rim_, domain);
        const double energy = solution.map.energy();
        if (energy > 0 && (!best_ || energy < best_->map.energy() * (1 - clear_gain))) {
            best_ = std::move(solution);
        }
    }

    HarmonicSolution finish(const std::vector<std::size_t>& corners) && {
        const Domain shadow = projected_domain(rim_, corners);
        enter(shadow);
        if (!best_ || !keeps_lengths(rim_, shadow) || !is_simple(shadow.nodes)) {
            enter(unrolled_domain(rim_, corners));
        }
        return best_ ? std::move(*best_) : start_on_polygon(rim_, corners, circle_sides);
    }

private:
    const Rim& rim_;
    std::optional<HarmonicSolution> best_;
};

}  // namespace

std::vector<std::size_t> outline(const Rim& rim, double deviation) {
    std::vector<std::size_t> corners;
    for (; corners.size() < 3; deviation /= 8) {
        corners = simplify(rim.points(), deviation, max_corners);
    }
    return corners;
}

HarmonicSolution start_on_polygon(const Rim& rim, const std::vector<std::size_t>& corners, int sides) {
    return solve_coarsely(rim, regular_domain(rim, corners, sides));
}

HarmonicSolution start_on_best_domain(const Rim& rim, const std::vector<std::size_t>& corners) {
    return DomainChooser(rim).finish(corners);
}

HarmonicSolution start_from(const Rim& rim, const std::vector<std::size_t>& corners, const Polygon& places) {
    Domain domain = projected_domain(rim, corners);
    std::ranges::transform(corners, domain.nodes.begin(), [&](std::size_t corner) { return places[corner]; });
    DomainChooser chooser(rim);
    chooser.enter(std::move(domain));
    return std::move(chooser).finish(corners);
}

}  // namespace soapwire::bem

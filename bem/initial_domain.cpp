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

Solution solve_coarsely(const Loop& loop, const Domain& domain) {
    std::vector<int> parts;
    parts.reserve(domain.size());
    for (std::size_t i = 0; i < domain.size(); ++i) {
        const double share = (domain.arcs[i + 1] - domain.arcs[i]) / loop.length();
        parts.push_back(static_cast<int>(std::ceil(share * least_elements * (1 - tie))));
    }
    return {loop, domain.divided(parts)};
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

/// Keeps the solution of least energy.
class Contest {
public:
    explicit Contest(const Loop& loop) : loop_(loop) {}

    void enter(Domain domain) {
        if (!is_simple(domain.nodes)) {
            std::optional<Polygon> opened = unwound(domain.nodes);
            if (!opened) {
                return;
            }
            domain.nodes = std::move(*opened);
        }
        Solution solution = solve_coarsely(loop_, domain);
        const double energy = solution.map.energy();
        if (energy > 0 && (!best_ || energy < best_->map.energy() * (1 - clear_gain))) {
            best_ = std::move(solution);
        }
    }

    Solution finish(const std::vector<std::size_t>& corners) && {
        const Domain shadow = projected_domain(loop_, corners);
        enter(shadow);
        if (!best_ || !keeps_lengths(loop_, shadow) || !is_simple(shadow.nodes)) {
            enter(unrolled_domain(loop_, corners));
        }
        return best_ ? std::move(*best_) : start_on_polygon(loop_, corners, circle_sides);
    }

private:
    const Loop& loop_;
    std::optional<Solution> best_;
};

}  // namespace

std::vector<std::size_t> outline(const Loop& loop, double deviation) {
    std::vector<std::size_t> corners;
    for (; corners.size() < 3; deviation /= 8) {
        corners = simplify(loop.points(), deviation, max_corners);
    }
    return corners;
}

Solution start_on_polygon(const Loop& loop, const std::vector<std::size_t>& corners, int sides) {
    return solve_coarsely(loop, regular_domain(loop, corners, sides));
}

Solution start_on_best_domain(const Loop& loop, const std::vector<std::size_t>& corners) {
    return Contest(loop).finish(corners);
}

Solution start_from(const Loop& loop, const std::vector<std::size_t>& corners, const Polygon& places) {
    Domain domain = projected_domain(loop, corners);
    std::ranges::transform(corners, domain.nodes.begin(), [&](std::size_t corner) { return places[corner]; });
    Contest contest(loop);
    contest.enter(std::move(domain));
    return std::move(contest).finish(corners);
}

}  // namespace soapwire::bem

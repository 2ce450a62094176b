#include "bem/side_reaches.h"

#include <utility>

namespace soapwire::bem {
namespace {

constexpr std::size_t sides_per_run = 128;

struct Disc {
    Vec2 centre;
    double radius = 0;
};

Discs packed_discs(std::span<const Disc> discs) {
    Discs table = Discs::Zero(3, static_cast<Eigen::Index>(Elements::padded(discs.size())));
    for (std::size_t i = 0; i < discs.size(); ++i) {
        table.col(static_cast<Eigen::Index>(i)) << discs[i].centre, discs[i].radius * discs[i].radius;
    }
    return table;
}

Disc disc_holding(std::span<const Disc> discs) {
    Disc outer{discs[discs.size() / 2].centre};
    for (const Disc& disc : discs) {
        outer.radius = std::max(outer.radius, (disc.centre - outer.centre).norm() + disc.radius);
    }
    return outer;
}

}  // namespace

SideReaches::SideReaches(const Region& region, double reach_per_length) {
    std::vector<Disc> discs;
    for (const Polygon& nodes : region) {
        for (std::size_t j = 0; j < nodes.size(); ++j) {
            const Vec2 step = nodes[(j + 1) % nodes.size()] - nodes[j];
            discs.push_back({nodes[j] + step / 2, (0.5 + reach_per_length) * step.norm()});
        }
    }
    sides_ = discs.size();
    std::vector<Disc> outer;
    for (std::size_t first = 0; first < sides_; first += sides_per_run) {
        const std::span<const Disc> run = std::span(discs).subspan(first, std::min(sides_per_run, sides_ - first));
        runs_.push_back(packed_discs(run));
        outer.push_back(disc_holding(run));
    }
    around_runs_ = packed_discs(outer);
}

std::size_t SideReaches::next_around(const Vec2& point, std::size_t from) const {
    for (std::size_t run = from / sides_per_run; run < runs_.size(); ++run) {
        run = runs_.size() > 1 ? next_disc_around(around_runs_, point, run) : run;
        if (run >= runs_.size()) {
            break;
        }
        const std::size_t first = run * sides_per_run;
        if (const std::size_t side = next_disc_around(runs_[run], point, std::max(from, first) - first);
            std::cmp_less(side, runs_[run].cols())) {
            return first + side;
        }
    }
    return sides_;
}

}  // namespace soapwire::bem

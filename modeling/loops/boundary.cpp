#include "modeling/loops/boundary.h"

#include <algorithm>

namespace soapwire {

std::vector<int> boundary_multiplicities(const Network& network, const std::vector<Loop>& loops) {
    std::vector<int> sums(network.curves.size());
    for (const Loop& loop : loops) {
        for (const Step step : loop.steps) {
            sums[index(step.curve)] += loop.open ? 0 : (step.forward ? 1 : -1);
        }
    }
    return sums;
}

std::size_t count_boundary_curves(const Network& network, const std::vector<Loop>& loops) {
    return network.curves.size() - std::ranges::count(boundary_multiplicities(network, loops), 0);
}

gwn::Boundary boundary_polygons(const Network& network, const std::vector<Loop>& loops) {
    const std::vector<int> sums = boundary_multiplicities(network, loops);
    std::vector<std::vector<Step>> leaving(network.junctions.size());
    for (std::size_t curve = 0; curve < sums.size(); ++curve) {
        const Step step{CurveId{curve}, sums[curve] > 0};
        std::fill_n(std::back_inserter(leaving[index(network.tail(step))]), std::abs(sums[curve]), step);
    }
    // As many steps enter each junction as leave it, so a walk can only end where it began.
    gwn::Boundary polygons;
    for (std::size_t start = 0; start < leaving.size(); ++start) {
        Loop walk;
        for (std::size_t at = start; !leaving[at].empty(); at = index(network.head(walk.steps.back()))) {
            walk.steps.push_back(leaving[at].back());
            leaving[at].pop_back();
        }
        if (!walk.steps.empty()) {
            polygons.push_back(points(network, walk));
        }
    }
    return polygons;
}

}  // namespace soapwire

#include "bem/harmonic_solution.h"

namespace soapwire::bem {
namespace {

/// The mean of the loop less its chord between two arcs.
Vec3 mean_sag(const Loop& loop, double from, double to) {
    const Vec3 start = loop.offset(from);
    const Vec3 pace = (loop.offset(to) - start) / (to - from);
    const auto [first, last] = loop.between(from, to);
    Vec3 sum = Vec3::Zero();
    for (std::size_t i = first; i < last; ++i) {
        const double reach = std::min(loop.arcs()[i + 1], to) - std::max(loop.arcs()[i - 1], from);
        sum += reach / 2 * (loop.points()[i] - loop.centre() - start - (loop.arcs()[i] - from) * pace);
    }
    return sum / (to - from);
}

}  // namespace

Solution::Solution(Domain pinned, std::vector<Vec3> node_values)
    : domain(std::move(pinned)), values(std::move(node_values)), map(domain.nodes, values) {}

Solution::Solution(const Loop& loop, const Domain& pinned) : Solution(pinned, fitted_values(loop, pinned.arcs)) {}

Vec3 Solution::value(double arc) const {
    const std::size_t j = domain.side(arc);
    const double share = (arc - domain.arcs[j]) / (domain.arcs[j + 1] - domain.arcs[j]);
    return values[j] + share * (values[(j + 1) % values.size()] - values[j]);
}

std::vector<Vec3> fitted_values(const Loop& loop, const std::vector<double>& arcs) {
    const std::size_t count = arcs.size() - 1;
    double length_before = arcs[count] - arcs[count - 1];
    Vec3 sag_before = mean_sag(loop, arcs[count - 1], arcs[count]);
    std::vector<Vec3> values;
    values.reserve(count);
    for (std::size_t j = 0; j < count; ++j) {
        const double length = arcs[j + 1] - arcs[j];
        const Vec3 sag = mean_sag(loop, arcs[j], arcs[j + 1]);
        // The shorter side counts for more, since the same shift turns it further.
        values.emplace_back(loop.offset(arcs[j]) +
                            (length * sag_before + length_before * sag) / (length + length_before));
        length_before = length;
        sag_before = sag;
    }
    return values;
}

}  // namespace soapwire::bem

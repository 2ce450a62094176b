#include "bem/harmonic_solution.h"

namespace soapwire::bem {
namespace {

/// Returns the mean offset of the rim from its chord between two arcs.
Vec3 mean_sag(const Rim& rim, double from, double to) {
    const Vec3 start = rim.offset(from);
    const Vec3 pace = (rim.offset(to) - start) / (to - from);
    const auto [first, last] = rim.between(from, to);
    Vec3 sum = Vec3::Zero();
    for (std::size_t i = first; i < last; ++i) {
        const double reach = std::min(rim.arcs()[i + 1], to) - std::max(rim.arcs()[i - 1], from);
        sum += reach / 2 * (rim.points()[i] - rim.centre() - start - (rim.arcs()[i] - from) * pace);
    }
    return sum / (to - from);
}

}  // namespace

HarmonicSolution::HarmonicSolution(Domain pinned, std::vector<Vec3> node_values)
    : domain(std::move(pinned)), values(std::move(node_values)), map(domain.nodes, values) {}

HarmonicSolution::HarmonicSolution(const Rim& rim, const Domain& pinned)
    : HarmonicSolution(pinned, fitted_values(rim, pinned.arcs)) {}

Vec3 HarmonicSolution::value(double arc) const {
    const std::size_t j = domain.side(arc);
    const double share = (arc - domain.arcs[j]) / (domain.arcs[j + 1] - domain.arcs[j]);
    return values[j] + share * (values[(j + 1) % values.size()] - values[j]);
}

std::vector<Vec3> fitted_values(const Rim& rim, const std::vector<double>& arcs) {
    const std::size_t count = arcs.size() - 1;
    double length_before = arcs[count] - arcs[count - 1];
    Vec3 sag_before = mean_sag(rim, arcs[count - 1], arcs[count]);
    std::vector<Vec3> values;
    values.reserve(count);
    for (std::size_t j = 0; j < count; ++j) {
        const double length = arcs[j + 1] - arcs[j];
        const Vec3 sag = mean_sag(rim, arcs[j], arcs[j + 1]);
        // The shorter side counts for more, since the same shift turns it further.
        values.emplace_back(rim.offset(arcs[j]) +
                            (length * sag_before + length_before * sag) / (length + length_before));
        length_before = length;
        sag_before = sag;
    }
    return values;
}

}  // namespace soapwire::bem

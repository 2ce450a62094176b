#include "modeling/network/network.h"

#include "modeling/network/specks.h"

namespace soapwire {

std::vector<CurveId> Network::curve_ids() const {
    std::vector<CurveId> ids(curves.size());
    std::ranges::generate(ids, [next = std::size_t{0}]() mutable { return CurveId{next++}; });
    return ids;
}

std::vector<int> Network::degrees() const {
    std::vector<int> counts(junctions.size());
    for (const Curve& curve : curves) {
        ++counts[index(curve.from)];
        ++counts[index(curve.to)];
    }
    return counts;
}

Box3 Network::bounds() const {
    Box3 box;
    for (const Curve& curve : curves) {
        box.extend(bounds_of(curve.points));
    }
    return box;
}

double Network::size() const {
    return size_without(*this, find_specks(*this));
}

Polyline Network::trace(std::span<const Step> steps) const {
    Polyline result;
    for (const Step step : steps) {
        const Polyline& points = (*this)[step.curve].points;
        const int skipped = result.empty() ? 0 : 1;
        if (step.forward) {
            result.insert(result.end(), points.begin() + skipped, points.end());
        } else {
            result.insert(result.end(), points.rbegin() + skipped, points.rend());
        }
    }
    return result;
}

std::string crowding(const Network& network) {
    const std::vector<int> degrees = network.degrees();
    const auto most = std::ranges::max_element(degrees);
    if (most == degrees.end() || *most <= most_curves_at_junction) {
        return "";
    }
    return fmt::format("{} curves meet at {}, past the limit of {} at a junction", *most,
                       describe(network.junctions[most - degrees.begin()]), most_curves_at_junction);
}

}  // namespace soapwire

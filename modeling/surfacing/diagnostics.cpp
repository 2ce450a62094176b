#include "modeling/surfacing/diagnostics.h"

#include <algorithm>

namespace soapwire {

std::vector<Diagnostic> diagnose(const Solid& solid) {
    using Kind = Diagnostic::Kind;
    std::vector<Diagnostic> found;
    for (const Repair& repair : solid.network.repairs) {
        found.push_back(
            {Kind::repair, std::string(repair_names[index(repair.kind)]), repair.place, repair.distance, {}});
    }
    for (const UnusedCurve& unused : unused_curves(solid.network, solid.loops)) {
        const Polyline& curve = solid.network[unused.curve].points;
        found.push_back({Kind::unused_curve,
                         unused.is_dangling ? "dangling" : "bridge",
                         resample(curve, 2)[1],
                         length(curve),
                         {unused.curve}});
    }
    for (std::size_t i = 0; i < solid.loops.size(); ++i) {
        const Loop& loop = solid.loops[i];
        const auto fault = solid.faults.find(LoopId{i});
        if (loop.open || fault != solid.faults.end()) {
            const Polyline rim = solid.network.trace(loop.steps);
            found.push_back({loop.open ? Kind::open_loop : Kind::poor_patch,
                             fault != solid.faults.end() ? fault->second : "", bounds_of(rim).center(), length(rim),
                             loop.curves()});
        }
    }
    std::ranges::stable_sort(found, {}, &Diagnostic::kind);
    return found;
}

}  // namespace soapwire

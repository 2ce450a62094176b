#include "modeling/loops/face_costs.h"

#include <algorithm>

#include "modeling/loops/circuit.h"
#include "modeling/loops/proxy_patch.h"

namespace soapwire {

namespace {

// In radians, as the corners' costs are.
/// More faces mean fewer handles, and a sketch is more often a ball than a pretzel.
constexpr double face_reward = 5;
/// For each chain, times the logarithm of the face's area in that chain's length squared.
constexpr double area_weight = 0.15;
/// Times the share of the face's area that its largest projection lacks.
constexpr double warp_weight = 5;
/// For each chain that passes through the face, up to the second number.
constexpr double piercing_weight = 2;
constexpr int most_piercings = 2;
/// Enough to settle any close choice, and too little to tear a clear surface apart. What it does not achieve,
/// select_loops does.
constexpr double constraint_weight = 12;

/// The face from its lowest dart on, in the direction in which that is even. Its cost then does not depend on which
/// search met it first.
Circuit in_standard_order(Circuit face) {
    Circuit back(face.size());
    std::transform(face.rbegin(), face.rend(), back.begin(), [](Dart dart) { return opposite(dart); });
    std::rotate(face.begin(), std::ranges::min_element(face), face.end());
    std::rotate(back.begin(), std::ranges::min_element(back), back.end());
    return std::min(face, back);
}

}  // namespace

Cost FaceCosts::operator()(const Circuit& face) {
    // The hash of the face's corners, in whichever direction gives the lower one.
    const auto corner = [](Dart from, Dart to) {
        return scrambled(static_cast<std::uint64_t>(from) << 32U | static_cast<std::uint64_t>(to));
    };
    std::uint64_t forwards = 0;
    std::uint64_t backwards = 0;
    Dart before = face.back();
    for (const Dart dart : face) {
        forwards += corner(before, dart);
        backwards += corner(opposite(dart), opposite(before));
        before = dart;
    }
    const std::uint64_t key = std::min(forwards, backwards);
    const auto [entry, is_new] = known_.try_emplace(key);
    return is_new ? entry->second = shared_cost(key, face) : entry->second;
}

Cost FaceCosts::shared_cost(std::uint64_t key, const Circuit& face) const {
    std::unique_lock lock(shared_->mutex);
    if (const auto entry = shared_->known.find(key); entry != shared_->known.end()) {
        return entry->second;
    }
    lock.unlock();
    const Cost cost = measure(in_standard_order(face));
    lock.lock();
    shared_->known.emplace(key, cost);
    return cost;
}

Cost FaceCosts::measure(const Circuit& face) const {
    constraints_.checkpoint();
    const ProxyPatch proxy = make_proxy_patch(block_, face);
    const double area = proxy.padded_area();
    const std::vector<int> chains = chains_of(face);
    double cost = -face_reward + warp_weight * proxy.warp() / area +
                  piercing_weight * shared_->piercing.count(face, proxy, most_piercings);
    for (const int chain : chains) {
        cost += area_weight * std::log(area / std::pow(block_.chains[chain].length, 2));
    }
    const bool is_marked_rim = std::ranges::all_of(chains, [&](int chain) { return constraints_.patches[chain] == 1; });
    cost -= constraints_.kept.contains(chains) || is_marked_rim ? constraint_weight : 0;
    cost += constraints_.forbidden.contains(chains) ? constraint_weight : 0;
    return to_cost(cost);
}

}  // namespace soapwire

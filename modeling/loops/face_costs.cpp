#include "modeling/loops/face_costs.h"

#include <algorithm>

#include "modeling/loops/embedding.h"
#include "modeling/loops/film.h"
#include "modeling/loops/tune.h"

namespace soapwire {

FaceCosts::FaceCosts(const Skeleton& skeleton) : skeleton_(skeleton) {
    for (const Chain& chain : skeleton.chains) {
        mean_length_ += chain.length / skeleton.chains.size();
    }
}

Cost FaceCosts::operator()(const Circuit& face) {
    std::uint64_t key = 0;
    for (std::size_t i = 0; i < face.size(); ++i) {
        const auto [low, high] = std::minmax({opposite(face[i]), face[(i + 1) % face.size()]});
        key += scrambled(static_cast<std::uint64_t>(low) << 32U | static_cast<std::uint64_t>(high));
    }
    const auto [entry, is_new] = known_.try_emplace(key);
    return is_new ? entry->second = measure(face) : entry->second;
}

Cost FaceCosts::measure(Circuit face) const {
    const Film film = stretch_film(skeleton_, face);
    const double floor = TUNE(FLOOR, 0.003) * film.perimeter * film.perimeter;
    double cost = -TUNE(FACE, 5);
    double sq = 0;
    for (const Dart dart : face) {
        const double length = skeleton_.chains[chain_of(dart)].length;
        sq += length * length / 4;
        cost += TUNE(WL, 0.15) * std::log((film.area + floor) / length / length);
        cost += TUNE(WP, 0) * std::log(film.perimeter / length / 4);
    }
    cost += TUNE(WA, 0) * (film.area - sq) / mean_length_ / mean_length_;
    const double warp = std::acos(std::min(1.0, (film.area_vector.norm() + floor) / (film.area + floor)));
    cost += TUNE(WF, 0) * warp + TUNE(WN, 0) * warp * face.size() + TUNE(WQ, 0) * warp * warp;
    const auto parts = simple_parts(skeleton_, face);
    cost += parts.size() != 1 || parts[0].size() != face.size() ? TUNE(WS, 0) : 0;
    return to_cost(cost);
}

}  // namespace soapwire

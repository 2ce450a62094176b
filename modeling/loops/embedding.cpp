#include "modeling/loops/embedding.h"

#include <algorithm>
#include <unordered_map>

namespace soapwire {

Embedding::Embedding(const Skeleton& skeleton) : next_(skeleton.dart_count()), previous_(skeleton.dart_count()) {
    for (const std::vector<Dart>& darts : skeleton.leaving) {
        arrange(darts);
    }
}

void Embedding::arrange(const std::vector<Dart>& order) {
    Dart before = order.back();
    for (const Dart dart : order) {
        next_[before] = dart;
        previous_[dart] = before;
        before = dart;
    }
}

std::vector<Dart> Embedding::order(Dart first) const {
    std::vector<Dart> darts{first};
    while (next(darts.back()) != first) {
        darts.push_back(next(darts.back()));
    }
    return darts;
}

Circuit Embedding::face(Dart first) const {
    Circuit circuit{first};
    while (onward(circuit.back()) != first) {
        circuit.push_back(onward(circuit.back()));
    }
    return circuit;
}

std::vector<Circuit> Embedding::faces() const {
    std::vector<Circuit> result;
    std::vector<bool> seen(next_.size());
    for (Dart first = 0; first < static_cast<Dart>(seen.size()); ++first) {
        if (!seen[first]) {
            for (const Dart dart : result.emplace_back(face(first))) {
                seen[dart] = true;
            }
        }
    }
    return result;
}

std::vector<Circuit> simple_parts(const Skeleton& skeleton, const Circuit& circuit) {
    std::vector<Circuit> parts;
    Circuit path;
    std::unordered_map<int, std::size_t> place;
    for (const Dart dart : circuit) {
        place[skeleton.tail(dart)] = path.size();
        path.push_back(dart);
        const auto met = place.find(skeleton.head(dart));
        if (met == place.end()) {
            continue;
        }
        Circuit part(path.begin() + met->second, path.end());
        path.resize(met->second);
        for (const Dart passed : part) {
            place.erase(skeleton.tail(passed));
        }
        if (part.size() != 2 || part[0] != opposite(part[1])) {
            parts.push_back(std::move(part));
        }
    }
    return parts;
}

std::vector<int> chains_of(const Circuit& circuit) {
    std::vector<int> chains(circuit.size());
    std::ranges::transform(circuit, chains.begin(), chain_of);
    std::ranges::sort(chains);
    return chains;
}

}  // namespace soapwire

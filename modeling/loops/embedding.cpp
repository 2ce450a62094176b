#include "modeling/loops/embedding.h"

#include <algorithm>
#include <unordered_map>

namespace soapwire {

std::vector<Circuit> Embedding::faces() const {
    std::vector<Circuit> result;
    std::vector<bool> seen(previous_.size());
    for (Dart first = 0; first < static_cast<Dart>(seen.size()); ++first) {
        Circuit face;
        for (Dart dart = first; !seen[dart]; dart = previous_[opposite(dart)]) {
            seen[dart] = true;
            face.push_back(dart);
        }
        if (!face.empty()) {
            result.push_back(std::move(face));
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

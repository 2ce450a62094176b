#pragma once

#include <map>
#include <optional>

#include "modeling/loops/biconnected_block.h"

namespace soapwire {

/// Judges how circuits lie relative to each other from the area and warp of their proxy patches, which it caches.
class CircuitComparer {
public:
    /// A circuit with more chains than this is too slow to judge, and is never said to wrap or to be flat in two parts.
    static constexpr std::size_t longest = 40;

    explicit CircuitComparer(const BiconnectedBlock& block) : block_(block) {}

    /// Returns the face that only retraces all the other faces, as the rim of an open surface does, or null.
    const Circuit* find_rim(const std::vector<Circuit>& faces) const;

    /// Whether one of two neighbouring circuits wraps over the other.
    bool overlap(const Circuit& a, const Circuit& b) { return unwrapped(a, b) || unwrapped(b, a); }

    /// Returns what is left of `outer` without `fin`, if `outer` wraps over the back of that fin.
    std::optional<Circuit> without_fin(const Circuit& outer, const Circuit& fin);

    /// Whether `whole` is better seen as the two flat circuits `one` and `other`.
    bool is_flat_in_parts(const Circuit& whole, const Circuit& one, const Circuit& other);

private:
    struct Size {
        double area = 0;
        double warp = 0;
    };

    Size size_of(const Circuit& circuit);
    Ball reach(const Circuit& circuit) const;
    std::optional<Circuit> unwrapped(const Circuit& outer, const Circuit& inner);

    const BiconnectedBlock& block_;
    std::map<std::vector<int>, Size> sizes_;
};

}  // namespace soapwire

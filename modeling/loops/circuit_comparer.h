#pragma once

#include <map>
#include <optional>

#include "modeling/loops/biconnected_block.h"

namespace soapwire {

/// Tells from their films how circuits lie to each other. Each film is measured once.
class CircuitComparer {
public:
    /// A circuit with more chains than this is too slow to judge, and is never said to wrap or to be flat in two parts.
    static constexpr std::size_t longest = 40;

    explicit CircuitComparer(const BiconnectedBlock& block) : block_(block) {}

    /// The face of an embedding that only retraces all the others, if there is one.
    const Circuit* find_rim(const std::vector<Circuit>& faces) const;

    /// Whether one of two neighbouring circuits wraps over the other.
    bool overlap(const Circuit& a, const Circuit& b) { return unwrapped(a, b) || unwrapped(b, a); }

    /// What is left of `outer` without `fin`, if it wraps over the back of that.
    std::optional<Circuit> without_fin(const Circuit& outer, const Circuit& fin);

    /// Whether a circuit is better seen as two flat ones.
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

#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "modeling/loops/biconnected_block.h"

namespace soapwire {

/// A cost in thousandths of a radian. Costs are integers, so that rounding cannot decide between equally good choices.
using Cost = std::int64_t;

inline Cost to_cost(double radians) {
    return std::llround(1000 * radians);
}

/// The two corners of a patch along a dart: the other darts that leave its tail and its head.
struct Flank {
    Dart at_tail = 0;
    Dart at_head = 0;
};

/// The local costs of Zhuang, Zou, Carr and Ju, A general and efficient method for finding cycles in 3D curve networks
/// (2013).
///
/// A patch leaves a chain in some direction, which is carried along the chain without twist. Given that direction, each
/// of the patch's two corners costs its interior angle, and the angle by which the patch must bend or twist to reach
/// the next curve. Two patches at a chain also cost the crease between them.
class CornerCosts {
public:
    explicit CornerCosts(const BiconnectedBlock& block);

    /// Returns the cost of one patch along a dart, when the patch leaves the dart in the best direction.
    Cost patch(Dart dart, Flank flank) const;
    /// Returns the cost of the two patches along an even dart, including the crease between them.
    Cost patches(Dart dart, Flank left, Flank right) const;
    /// The least that the corner between two darts of a node can cost, whatever the corners next to it.
    Cost corner(Dart a, Dart b) const;

private:
    static constexpr int directions = 32;
    /// A cost for each direction around a chain.
    using Profile = std::array<std::int16_t, directions>;

    void add_profiles(Dart dart, const std::vector<Vec3>& tangents, const Vec3& first, const Vec3& second);
    const Profile& profile(Dart dart, Dart other) const { return profiles_[first_[dart] + place_[other]]; }
    Profile flank_profile(Dart dart, Flank flank) const;

    const BiconnectedBlock& block_;
    std::vector<int> place_;  // The index of each dart among those of its node.
    std::vector<std::size_t> first_;
    /// For each dart, one profile for each dart of its node. A dart's profile with itself is the minimum of the others.
    std::vector<Profile> profiles_;
    std::array<Profile, directions> creases_{};
};

}  // namespace soapwire

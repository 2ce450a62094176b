#include "modeling/loops/inside_out.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "geometry/box_index.h"
#include "gwn/predicates.h"
#include "modeling/loops/proxy_patch.h"

namespace soapwire {
namespace {

/// Less of the whole volume than this is the noise of thin parts, whose proxy patches cross.
constexpr double noticeable_volume = 0.01;
/// Volume counts only to this depth, in the block's diameter, so that a thin limb is not outweighed by the body.
constexpr double deepest_column = 0.03;
/// Each try measures the enclosed volume of the whole block again.
constexpr int most_tries = 6;

/// Rows that take the block into a frame of its own, slanted so that lines along z are along none of its features.
Eigen::Matrix3d principal_frame(const BiconnectedBlock& block) {
    const Vec3 first = block.chains.back().points.back();
    Vec3 second = 1e-9 * first.unitOrthogonal();
    for (const BlockChain& chain : block.chains) {
        const Vec3 normal = first.cross(resample(chain.points, 2)[1]);
        second = normal.norm() > 1.01 * second.norm() ? normal : second;
    }
    Eigen::Matrix3d frame;
    frame << first.normalized().transpose(), second.normalized().transpose(),
        first.cross(second).normalized().transpose();
    return Eigen::AngleAxisd(1, Vec3(0.43, 0.77, 0.19).normalized()) * frame;
}

/// The volumes in which the proxy patches' winding number is positive and negative, shared out among the nodes whose
/// faces bound them. A line through the middle of each triangle measures the depth behind it.
struct Enclosure {
    Enclosure(const BiconnectedBlock& block, const std::vector<Circuit>& faces) : at_node(block.node_count()) {
        const Eigen::Matrix3d frame = principal_frame(block);
        std::vector<Box2> shadows;
        for (std::size_t face = 0; face < faces.size(); ++face) {
            const ProxyPatch proxy = make_proxy_patch(block, faces[face]);
            for (const auto& [a, b, c] : proxy.triangles) {
                triangles.push_back(
                    {frame * proxy.vertices[a], frame * proxy.vertices[b], frame * proxy.vertices[c], face});
                const SignedTriangle& added = triangles.back();
                shadows.push_back(gwn::footprint(Box3(added.a).extend(added.b).extend(added.c)));
            }
        }
        const BoxIndex index(shadows);
        for (std::size_t i = 0; i < triangles.size(); ++i) {
            const double volume = volume_at(i, index);
            (volume > 0 ? positive : negative) += std::abs(volume);
            for (const Dart dart : faces[triangles[i].face]) {
                at_node[block.tail(dart)] += volume / faces[triangles[i].face].size();
            }
        }
    }

    struct SignedTriangle {
        Vec3 a;
        Vec3 b;
        Vec3 c;
        std::size_t face = 0;
    };

    /// Returns the signed volume of the column between a triangle and the next proxy patch, on the side where the
    /// winding number is further from zero.
    double volume_at(std::size_t own, const BoxIndex& index) const {
        const SignedTriangle& triangle = triangles[own];
        const Vec3 middle = (triangle.a + triangle.b + triangle.c) / 3;
        const double shadow = (triangle.b - triangle.a).cross(triangle.c - triangle.a).z() / 2;
        int above = 0;
        double room_above = 1;
        double room_below = 1;
        for (const std::size_t i : index.overlapping(Box2(middle.head<2>()))) {
            const auto [sign, z] =
                gwn::cross_triangle(triangles[i].a, triangles[i].b, triangles[i].c, middle.head<2>());
            // Proxy patches that coincide are taken to lie in the order of their triangles.
            const double rise = z - middle.z() + (i > own ? 1e-7 : -1e-7);
            if (sign != 0 && i != own) {
                above += rise > 0 ? sign : 0;
                double& room = rise > 0 ? room_above : room_below;
                room = std::min(room, std::abs(rise));
            }
        }
        const int below = above + (shadow > 0 ? 1 : -1);
        const double depth = std::abs(above) > std::abs(below) ? room_above : room_below;
        // A line that finds nothing on that side has slipped between two proxy patches.
        return depth < 1 ? std::copysign(shadow * std::min(depth, deepest_column) / 2, above + below) : 0;
    }

    std::vector<SignedTriangle> triangles;
    std::vector<double> at_node;
    double positive = 0;
    double negative = 0;
};

/// The connected sets of nodes that bound a noticeable negative volume, the largest first.
std::vector<std::vector<int>> inverted_limbs(const BiconnectedBlock& block, const Enclosure& enclosure) {
    boost::disjoint_sets_with_storage<> sets(block.node_count());
    for (const BlockChain& chain : block.chains) {
        if (enclosure.at_node[chain.from] < 0 && enclosure.at_node[chain.to] < 0) {
            sets.union_set(chain.from, chain.to);
        }
    }
    std::map<std::size_t, std::pair<double, std::vector<int>>> by_root;
    for (int node = 0; node < block.node_count(); ++node) {
        auto& [volume, nodes] = by_root[sets.find_set(node)];
        volume += enclosure.at_node[node];
        nodes.push_back(node);
    }
    std::multimap<long long, std::vector<int>> ranked;
    for (auto& [root, limb] : by_root) {
        if (const double share = limb.first / (enclosure.positive + enclosure.negative); share < -noticeable_volume) {
            ranked.emplace(rank_of(share), std::move(limb.second));
        }
    }
    std::vector<std::vector<int>> limbs;
    for (auto& entry : ranked) {
        limbs.push_back(std::move(entry.second));
    }
    return limbs;
}

}  // namespace

void turn_limbs_outwards(const BiconnectedBlock& block, const CyclicOrders& orders, FaceCosts& face_costs,
                         RotationSystem& rotations) {
    Enclosure enclosure(block, orders.faces(rotations));
    if (enclosure.positive + enclosure.negative < 1e-6) {
        return;
    }
    if (enclosure.negative > enclosure.positive * (1 + 1e-6)) {
        std::ranges::for_each(rotations, [](int& order) { order ^= 1; });
        enclosure = Enclosure(block, orders.faces(rotations));
    }
    std::vector<std::vector<int>> limbs = inverted_limbs(block, enclosure);
    for (std::size_t tries = 0, next = 0; tries < most_tries && next < limbs.size(); ++tries) {
        RotationSystem turned = mirror_limb(block, orders, face_costs, rotations, limbs[next]);
        Enclosure after(block, orders.faces(turned));
        const double gain = std::min(enclosure.negative - after.negative, after.positive - enclosure.positive);
        if (gain > noticeable_volume * enclosure.positive / 2) {
            rotations = std::move(turned);
            enclosure = std::move(after);
            limbs = inverted_limbs(block, enclosure);
            next = 0;
        } else {
            ++next;
        }
    }
}

}  // namespace soapwire

#include "geometry/triangle_mesh.h"

#include <bit>

namespace soapwire {

namespace {

constexpr std::uint32_t not_placed = -1;

std::uint64_t place_hash(const Vec3& point) {
    std::uint64_t hash = 0;
    for (const double coordinate : point) {
        // The sum turns -0 into 0. The factor is 2^64 over the golden ratio.
        hash = (hash ^ std::bit_cast<std::uint64_t>(coordinate + 0.0)) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32U;
    }
    return hash * 0x9e3779b97f4a7c15U >> 32U;
}

}  // namespace

TriangleMesh welded(const TriangleMesh& mesh) {
    TriangleMesh result{{}, mesh.triangles};
    std::vector<std::uint32_t> renumbered(mesh.vertices.size(), not_placed);
    std::vector<std::uint32_t> table(std::bit_ceil(2 * mesh.vertices.size()), not_placed);
    const auto find_or_add = [&](const Vec3& point) {
        std::size_t slot = place_hash(point) & (table.size() - 1);
        while (table[slot] != not_placed && result.vertices[table[slot]] != point) {
            slot = (slot + 1) & (table.size() - 1);
        }
        if (table[slot] == not_placed) {
            table[slot] = static_cast<std::uint32_t>(result.vertices.size());
            result.vertices.push_back(point);
        }
        return table[slot];
    };
    for (Triangle& triangle : result.triangles) {
        for (std::uint32_t& corner : triangle) {
            std::uint32_t& number = renumbered.at(corner);
            corner = number = number != not_placed ? number : find_or_add(mesh.vertices[corner]);
        }
    }
    return result;
}

}  // namespace soapwire

#include "gwn/surfaces/mesh/mesh_surface.h"

#include <bit>

#include "gwn/edge_sum.h"
#include "gwn/surfaces/mesh/mesh_sheet.h"

namespace soapwire::gwn {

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
    for (TriangleMesh::Triangle& triangle : result.triangles) {
        for (std::uint32_t& corner : triangle) {
            std::uint32_t& number = renumbered.at(corner);
            corner = number = number != not_placed ? number : find_or_add(mesh.vertices[corner]);
        }
    }
    return result;
}

Shape make_shape(const TriangleMesh& mesh, std::size_t* clashes) {
    if (mesh.triangles.empty()) {
        return {};
    }
    Box3 box;
    std::vector<Edge> edges;
    edges.reserve(3 * mesh.triangles.size());
    for (const TriangleMesh::Triangle& triangle : mesh.triangles) {
        for (int i = 0; i < 3; ++i) {
            box.extend(mesh.vertices.at(triangle[i]));
            edges.push_back({triangle[i], triangle[(i + 1) % 3]});
        }
    }
    EdgeSum sum = sum_edges(mesh.vertices, edges);
    if (clashes != nullptr) {
        *clashes = sum.clashes;
    }
    const double contact = contact_distance(box);
    return {{std::make_shared<const MeshSheet>(mesh, contact)}, std::move(sum.boundary), contact};
}

}  // namespace soapwire::gwn

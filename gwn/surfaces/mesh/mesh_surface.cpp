#include "gwn/surfaces/mesh/mesh_surface.h"

#include "gwn/edge_sum.h"
#include "gwn/surfaces/mesh/mesh_sheet.h"

namespace soapwire::gwn {

OrientedSurface make_oriented_surface(const TriangleMesh& mesh, std::size_t* clashes) {
    if (mesh.triangles.empty()) {
        return {};
    }
    Box3 box;
    std::vector<Edge> edges;
    edges.reserve(3 * mesh.triangles.size());
    for (const Triangle& triangle : mesh.triangles) {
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

#include "gwn/surfaces/mesh/mesh_sheet.h"

#include "gwn/predicates.h"
#include "gwn/surfaces/patch/cell_hits.h"
#include "gwn/surfaces/patch/cell_search.h"

namespace soapwire::gwn {

MeshSheet::MeshSheet(TriangleMesh mesh, double contact) : mesh_(std::move(mesh)), contact_(contact) {
    std::vector<Box2> shadows;
    shadows.reserve(mesh_.triangles.size());
    boxes_.reserve(mesh_.triangles.size());
    for (const auto& [a, b, c] : mesh_.triangles) {
        const Box3 box = Box3(mesh_.vertices[a]).extend(mesh_.vertices[b]).extend(mesh_.vertices[c]);
        bounds_.extend(boxes_.emplace_back(box.min().array() - contact, box.max().array() + contact));
        shadows.push_back(footprint(boxes_.back()));
    }
    index_ = BoxIndex(shadows);
}

void MeshSheet::cross(const Lattice& lattice, Hits& hits) const {
    for (const std::size_t i : index_.overlapping(lattice.footprint())) {
        const Box3& box = boxes_[i];
        if (!lattice.x.within(box.min().x(), box.max().x()).empty() &&
            !lattice.y.within(box.min().y(), box.max().y()).empty()) {
            cross_one(i, lattice, hits);
        }
    }
}

void MeshSheet::find_hits(const Lattice& lattice, std::vector<LineHit>& hits) const {
    for (const std::size_t i : index_.overlapping(lattice.footprint())) {
        const auto& [a, b, c] = mesh_.triangles[i];
        find_cell_hits({}, Cell::flat(mesh_.vertices[a], mesh_.vertices[b], mesh_.vertices[c]), lattice, contact_,
                       hits);
    }
}

void MeshSheet::cross_one(std::size_t triangle, const Lattice& lattice, Hits& hits) const {
    const auto& [a, b, c] = mesh_.triangles[triangle];
    cross_cell({}, Cell::flat(mesh_.vertices[a], mesh_.vertices[b], mesh_.vertices[c]), lattice, contact_, hits);
}

std::optional<int> MeshSheet::count_above(const Vec3& point) const {
    constexpr std::size_t batch = 32;
    int count = 0;
    for (std::span<const std::uint32_t> near = index_.near(point.head<2>()); !near.empty();) {
        // The boxes are sifted without a branch, since no processor could foresee it.
        std::array<std::uint32_t, batch> sifted;
        std::size_t kept = 0;
        for (const std::uint32_t i : near.first(std::min(near.size(), batch))) {
            const Box3& box = boxes_[i];
            const Vec2 room = (point.head<2>() - box.min().head<2>()).cwiseMin(box.max().head<2>() - point.head<2>());
            sifted[kept] = i;
            kept += static_cast<std::size_t>(std::min(room.minCoeff(), box.max().z() - point.z()) >= 0);
        }
        near = near.subspan(std::min(near.size(), batch));
        for (const std::uint32_t i : std::span(sifted).first(kept)) {
            const Vec3& a = mesh_.vertices[mesh_.triangles[i][0]];
            const Vec3& b = mesh_.vertices[mesh_.triangles[i][1]];
            const Vec3& c = mesh_.vertices[mesh_.triangles[i][2]];
            if (point.z() < boxes_[i].min().z()) {
                count += crossing_sign(a, b, c, point.head<2>());
                continue;
            }
            const Vec3 normal = (b - a).cross(c - a);
            const double height = normal.dot(point - a);
            if (height * height <= 4 * contact_ * contact_ * (b - a).squaredNorm() * (c - a).squaredNorm()) {
                return Sheet::count_above(point);
            }
            const int sign = crossing_sign(a, b, c, point.head<2>());
            count += sign * height < 0 ? sign : 0;
        }
    }
    return count;
}

std::shared_ptr<const Sheet> MeshSheet::moved(const Affine& transform, double contact) const {
    TriangleMesh image = mesh_;
    for (Vec3& vertex : image.vertices) {
        vertex = transform * vertex;
    }
    if (transform.linear().determinant() < 0) {
        for (Triangle& triangle : image.triangles) {
            std::swap(triangle[1], triangle[2]);
        }
    }
    return std::make_shared<const MeshSheet>(std::move(image), contact);
}

}  // namespace soapwire::gwn

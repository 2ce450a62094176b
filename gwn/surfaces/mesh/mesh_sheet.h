#pragma once

#include "gwn/surfaces/mesh/mesh_surface.h"

namespace soapwire::gwn {

/// A triangle mesh as a sheet, crossed by the exact predicates: a line through an edge or a vertex counts once.
class MeshSheet final : public Sheet {
public:
    MeshSheet(TriangleMesh mesh, double contact);

    Box3 bounds() const override { return bounds_; }
    void for_each_box(const std::function<void(const Box3&)>& visit) const override {
        std::ranges::for_each(boxes_, visit);
    }
    void cross(const Lattice& lattice, Hits& hits) const override;
    void find_hits(const Lattice& lattice, std::vector<LineHit>& hits) const override;
    std::optional<int> count_above(const Vec3& point) const override;
    std::shared_ptr<const Sheet> moved(const Affine& transform, double contact) const override;

private:
    void cross_one(std::size_t triangle, const Lattice& lattice, Hits& hits) const;

    TriangleMesh mesh_;
    double contact_;
    Box3 bounds_;
    /// One box around each triangle and its contacts.
    std::vector<Box3> boxes_;
    BoxIndex index_;
};

}  // namespace soapwire::gwn

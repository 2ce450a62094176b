#pragma once

#include <optional>

#include "gwn/column_hits.h"

namespace soapwire::gwn {

/// Moves the samples of a lattice that lie on a surface to just behind it, and counts the crossings above them there.
class ContactSteps {
public:
    /// The surface and the lattice's coordinates must outlive this object.
    ContactSteps(const OrientedSurface& surface, const Lattice& lattice) : surface_(surface), lattice_(lattice) {}

    struct Stepped {
        Vec3 point;
        int count = 0;
    };

    /// Moves a sample to just behind the faces that its column's `contacts` put it on. Returns the moved point, and the
    /// signed count of the crossings above it.
    Stepped step(int column, int sample, std::span<const SurfaceContact> contacts);

private:
    /// An offset that many samples share, as on a flat face. After enough uses, the crossings of the whole shifted
    /// lattice are computed once and kept in `hits`.
    struct CommonStep {
        Vec3 step;
        int uses = 0;
        std::optional<ColumnHits> hits{};
    };

    const OrientedSurface& surface_;
    Lattice lattice_;
    std::vector<CommonStep> steps_;
};

}  // namespace soapwire::gwn

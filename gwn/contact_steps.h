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

    /// Steps one sample away from all the faces that its column's `contacts` put it on.
    Stepped step(int column, int sample, std::span<const SurfaceContact> contacts);

private:
    /// A flat face can hold a whole plane of samples, which all take one step. Once that has come up often, the whole
    /// lattice is moved by it and crossed at once.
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

#include "modeling/volume/why_empty.h"

namespace soapwire {

std::string why_empty(const CsgNode& csg, const Grid& grid) {
    if (!grid.bounds().intersects(csg.bounds)) {
        return fmt::format("the region misses the model, which spans {} to {}", describe(csg.bounds.min()),
                           describe(csg.bounds.max()));
    }
    if (csg.padding || (csg.is_shape && !csg.surface)) {
        return "its wall or its thickness is less than a voxel, or its offset has shrunk it to nothing";
    }
    if (!csg.surface) {
        if (csg.operation == Operation::unite) {
            return why_empty(csg.operands.front(), grid);
        }
        if (std::ranges::any_of(csg.operands, [](const CsgNode& operand) { return operand.bounds.isEmpty(); })) {
            return csg.operation == Operation::intersect ? "one of the shapes to intersect is empty"
                                                         : "the shape to subtract from is empty or hidden";
        }
        return csg.operation == Operation::intersect ? "the shapes do not overlap at any voxel's centre"
                                                     : "nothing of the first shape lies outside the others";
    }
    if (csg.surface->bounds().isEmpty()) {
        return "every loop is open, so there is no surface";
    }
    const std::string other_causes = grid.bounds().exteriorDistance(csg.bounds.min()) > grid.voxel_size ||
                                             grid.bounds().exteriorDistance(csg.bounds.max()) > grid.voxel_size
                                         ? "thinner than a voxel, or not in the region"
                                         : "thinner than a voxel";
    if (!csg.surface->boundary().empty()) {
        return "the surface is open, and too flat to enclose anything (its winding number stays below 0.5), or " +
               other_causes;
    }
    return "the surface is closed, but flat or " + other_causes + "; a higher resolution may show it";
}

}  // namespace soapwire

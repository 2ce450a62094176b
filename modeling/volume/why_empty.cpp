#include "modeling/volume/why_empty.h"

namespace soapwire {

std::string why_empty(const Body& body, const Grid& grid) {
    if (!grid.bounds().intersects(body.bounds)) {
        return fmt::format("the region misses the model, which spans {} to {}", describe(body.bounds.min()),
                           describe(body.bounds.max()));
    }
    if (!body.shape) {
        if (body.operation == Operation::unite) {
            return why_empty(body.operands.front(), grid);
        }
        if (std::ranges::any_of(body.operands, [](const Body& operand) { return operand.bounds.isEmpty(); })) {
            return body.operation == Operation::intersect ? "one of the shapes to intersect is empty"
                                                          : "the shape to subtract from is empty or hidden";
        }
        return body.operation == Operation::intersect ? "the shapes do not overlap at any voxel's centre"
                                                      : "nothing of the first shape lies outside the others";
    }
    if (body.shape->bounds().isEmpty()) {
        return "every loop is open, so there is no surface";
    }
    const std::string other_causes = grid.bounds().exteriorDistance(body.bounds.min()) > grid.voxel_size ||
                                             grid.bounds().exteriorDistance(body.bounds.max()) > grid.voxel_size
                                         ? "thinner than a voxel, or not in the region"
                                         : "thinner than a voxel";
    if (!body.shape->boundary().empty()) {
        return "the surface is open, and too flat to enclose anything (its winding number stays below 0.5), or " +
               other_causes;
    }
    return "the surface is closed, but flat or " + other_causes + "; a higher resolution may show it";
}

}  // namespace soapwire

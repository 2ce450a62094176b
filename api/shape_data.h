#pragma once

#include "api/warning_list.h"
#include "modeling/scene/evaluated_scene.h"
#include "soapwire/shape.h"

namespace soapwire {

struct Shape::Data {
    CsgNode csg;
    WarningList warnings;
    /// The default sampling, the up axis and the unit. If the shape has its sources, also the nodes that make `csg`.
    Scene scene{};
    /// The patches of the scene's visible shapes, in order. Empty unless the shape has its sources.
    std::vector<EvaluatedShape> shapes{};
};

/// Converts a caller's point. Throws Error if a coordinate is not finite or is beyond `largest_number`.
Vec3 checked_point(const Point& point);
/// Converts a caller's bounds. Throws Error if a corner is invalid or the box has no extent.
Box3 checked_box(const Bounds& bounds);

/// Converts a length that is automatic if it is empty. Throws Error if it is negative or not finite.
AutoLength checked_length(std::optional<double> length);

/// Returns `resolution`. Throws Error if no grid can have that many voxels a side.
int checked_resolution(int resolution);

inline Point plain_point(const Vec3& point) {
    return {point.x(), point.y(), point.z()};
}

/// Calls `work`, and rethrows a std::invalid_argument from the lower layers as Error.
template <class Work>
auto with_own_errors(const Work& work) {
    try {
        return work();
    } catch (const std::invalid_argument& error) {
        throw Error(error.what());
    }
}

}  // namespace soapwire

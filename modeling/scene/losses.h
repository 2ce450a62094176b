#pragma once

#include "modeling/scene/evaluated_scene.h"

namespace soapwire {

/// What a volume lacks of the scene that it was made from.
struct Losses {
    /// The number of separate parts.
    std::size_t pieces = 0;
    /// The share of the curves' length that is neither in the solid nor on it.
    double lost = 0;
    /// One for each shape with parts that vanished or are inside out, and one for any crumbs. Each says where, and what
    /// to do.
    Warnings warnings;
    /// Whether something is missing because it faces the wrong way.
    bool is_misoriented = false;
};

/// Compares a volume with samples of the scene's curves and surfaces. A point is on the solid if an inside voxel is
/// within 1.5% of the diagonal, or two voxels. What lies beyond the grid, or a boolean has cut away, is not lost.
Losses find_losses(const Scene& scene, const EvaluatedScene& evaluated, const Volume& volume);

}  // namespace soapwire

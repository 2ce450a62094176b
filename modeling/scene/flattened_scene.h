#pragma once

#include "modeling/scene/evaluated_scene.h"
#include "modeling/surfacing/surface_mesh.h"

namespace soapwire {

/// Shapes side by side in the scene's coordinates, with their curves and loops numbered on from one to the next.
struct FlattenedSketches {
    Network network;
    std::vector<Loop> loops;

    void add(const Network& curves, const std::vector<Loop>& own_loops, const Affine& transform);
};

/// Gathers the curves and loops of the visible shapes. Shapes that are not settled add no loops.
FlattenedSketches flatten(const Scene& scene);

/// Triangulates the patches of all shapes, ignoring the booleans. Loops are numbered as by `flatten`.
SurfaceMesh tessellate(const EvaluatedScene& evaluated, int samples = default_samples, const Progress& progress = {});

}  // namespace soapwire

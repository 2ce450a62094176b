#pragma once

#include <memory>

#include "modeling/scene/scene.h"
#include "modeling/surfacing/patch_cache.h"
#include "modeling/surfacing/surface_mesh.h"

namespace soapwire {

/// A visible shape with its patches.
struct EvaluatedShape {
    NodeId node{};
    std::shared_ptr<const ShapeSource> source;
    /// The solid in the shape's own coordinates. Its patches are solved there, and stretch with the shape.
    std::shared_ptr<const Solid> solid;
    Affine transform = Affine::Identity();
    /// The solid's surface in the scene's coordinates.
    std::shared_ptr<const gwn::OrientedSurface> surface;
};

/// A scene, ready to be sampled.
struct EvaluatedScene {
    std::vector<EvaluatedShape> shapes;
    /// The CSG tree of the scene; empty if no shape is visible.
    std::optional<CsgNode> csg;

    /// Returns the CSG tree. Throws Error if no shape is visible.
    const CsgNode& require_csg() const;
};

/// Spans the patches of the visible shapes and builds their CSG tree. The scene's loops must have been found (see
/// `settled`). No cache is used, so the result depends on the scene alone.
EvaluatedScene evaluate_scene(const Scene& scene, const Progress& progress = {});

/// Evaluates a scene repeatedly as it is edited, solving only the patches whose loops have changed: see PatchCache.
class SceneEvaluator {
public:
    EvaluatedScene build(const Scene& scene, const Progress& progress = {});

    PatchCache& patches() { return patches_; }

private:
    PatchCache patches_;
    std::vector<EvaluatedShape> last_;
};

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

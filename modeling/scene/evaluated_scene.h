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
    /// In the shape's own coordinates. Its patches are solved there, and stretch with the shape.
    std::shared_ptr<const Solid> solid;
    Affine transform = Affine::Identity();
    /// In the scene's coordinates.
    std::shared_ptr<const gwn::OrientedSurface> surface;
};

/// A scene, ready to be sampled.
struct EvaluatedScene {
    std::vector<EvaluatedShape> shapes;
    /// Empty if no shape is visible.
    std::optional<CsgNode> csg;

    /// Throws Error if there is none.
    const CsgNode& require_csg() const;
};

/// The scene must be settled. The result depends on nothing else.
EvaluatedScene evaluate_scene(const Scene& scene, const Progress& progress = {});

/// Makes the models of a scene as it is edited. It solves only the patches whose loops have changed: see PatchCache.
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

/// Of the visible shapes. Those that are not settled add no loops.
FlattenedSketches flatten(const Scene& scene);

/// The patches of all parts, with no regard to the booleans, and numbered as by `flatten`.
SurfaceMesh tessellate(const EvaluatedScene& evaluated, int samples = default_samples, const Progress& progress = {});

}  // namespace soapwire

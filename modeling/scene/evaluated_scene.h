#pragma once

#include <memory>

#include "modeling/scene/scene.h"
#include "modeling/surfacing/patch_cache.h"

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
    /// The shape with its SolidOptions applied, and the voxel size that it was made for.
    std::optional<FinishedShape> finished{};
    double voxel_size = 0;
    /// The stray curves that a shape with a thickness leaves out, ascending.
    std::vector<CurveId> specks{};

    /// The bounds of what was drawn or imported, less the specks, in the scene's coordinates.
    Box3 drawn_bounds() const;
};

/// A scene, ready to be sampled.
struct EvaluatedScene {
    std::vector<EvaluatedShape> shapes;
    /// The CSG tree of the scene; empty if no shape is visible.
    std::optional<CsgNode> csg;

    /// Returns the CSG tree. Throws Error if no shape is visible.
    const CsgNode& require_csg() const;
};

/// The CSG tree of one node of a scene. A node that is hidden, or has nothing drawn in it, is the empty set.
CsgNode csg_of(const Node& node, const std::vector<EvaluatedShape>& shapes);

/// Spans the patches of the visible shapes, applies their SolidOptions, and builds their CSG tree. The scene's loops
/// must have been found (see `settled`). No cache is used, so the result depends on the scene alone.
EvaluatedScene evaluate_scene(const Scene& scene, const Progress& progress = {});

/// Gives the result of `evaluate_scene`, but takes the patches of `earlier` for the shapes that have the same sources.
EvaluatedScene reevaluate_scene(const Scene& scene, const std::vector<EvaluatedShape>& earlier,
                                const Progress& progress = {});

/// Evaluates a scene repeatedly as it is edited, solving only the patches whose loops have changed: see PatchCache.
class SceneEvaluator {
public:
    /// Spans the patches. The tree has no SolidOptions applied yet, since those take longer.
    EvaluatedScene build(const Scene& scene, const Progress& progress = {});
    /// Applies the SolidOptions to what `build` last returned for this scene.
    EvaluatedScene finish(const Scene& scene, const Checkpoint& checkpoint);

    PatchCache& patches() { return patches_; }

private:
    PatchCache patches_;
    std::vector<EvaluatedShape> last_;
};

}  // namespace soapwire

#pragma once

#include <unordered_map>

#include "modeling/scene/evaluated_scene.h"

namespace soapwire {

/// A point of a surface for the graphics card.
struct ShadedPoint {
    Eigen::Vector3f position;
    Eigen::Vector3f normal;
};

/// A patch as triangles, to be drawn and picked.
struct PatchMesh : IndexedMesh<ShadedPoint> {
    /// The vertices are measured from here, so that single precision is enough far from the origin.
    Vec3 origin;
    Box3 bounds;
};

/// A visible shape, to be drawn and picked.
struct RenderMesh {
    NodeId node{};
    Affine transform = Affine::Identity();
    std::shared_ptr<const ShapeSource> source;
    /// Null while the patches are being solved.
    std::shared_ptr<const Solid> solid;
    /// With a solid, one for each loop: for an open one, what would fill it, or null. Until then, the patches that the
    /// edit did not touch.
    std::vector<std::shared_ptr<const PatchMesh>> patches;
    /// Of a form.
    std::vector<std::shared_ptr<const PatchMesh>> faces{};
};

/// Makes the figures of a scene as it is edited, and tessellates only new patches.
class RenderMeshBuilder {
public:
    /// What can be shown at once.
    std::vector<RenderMesh> sketch(const Scene& scene) const;
    std::vector<RenderMesh> build(const EvaluatedScene& evaluated, PatchCache& cache, const Progress& progress = {});

private:
    std::vector<RenderMesh> last_;
    std::unordered_map<std::shared_ptr<const bem::Patch>, std::shared_ptr<const PatchMesh>> known_;
};

}  // namespace soapwire

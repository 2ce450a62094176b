#pragma once

#include <unordered_map>

#include "modeling/scene/evaluated_scene.h"

namespace soapwire {

/// A vertex with its normal, in single precision for the graphics card.
struct ShadedPoint {
    Eigen::Vector3f position;
    Eigen::Vector3f normal;
};

/// A patch as triangles, to be drawn and picked.
struct PatchMesh : IndexedMesh<ShadedPoint> {
    /// The point that the vertices are relative to, so that single precision is enough far from the world's origin.
    Vec3 origin;
    Box3 bounds;
};

/// A visible shape, to be drawn and picked.
struct RenderMesh {
    NodeId node{};
    Affine transform = Affine::Identity();
    std::shared_ptr<const ShapeSource> source;
    /// The shape's solid, or null while its patches are being solved.
    std::shared_ptr<const Solid> solid;
    /// Once `solid` is set, an entry per loop, as in Solid::patches; an open face has the patch that would fill it, or
    /// null. Until then, only the patches that the edit did not touch.
    std::vector<std::shared_ptr<const PatchMesh>> patches;
    /// The meshes of an ImportedSurface. The list is empty for a sketch.
    std::vector<std::shared_ptr<const PatchMesh>> faces{};
};

/// Makes the render meshes of a scene as it is edited, and tessellates only the patches that are new.
class RenderMeshBuilder {
public:
    /// Returns the meshes that can be shown at once, by reusing the last build and solving nothing.
    std::vector<RenderMesh> sketch(const Scene& scene) const;
    /// Returns complete meshes for every evaluated shape, and remembers them for the next edit.
    std::vector<RenderMesh> build(const EvaluatedScene& evaluated, PatchCache& cache, const Progress& progress = {});

private:
    std::vector<RenderMesh> last_;
    std::unordered_map<std::shared_ptr<const bem::Patch>, std::shared_ptr<const PatchMesh>> known_;
};

}  // namespace soapwire

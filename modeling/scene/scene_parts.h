#pragma once

#include "modeling/scene/evaluated_scene.h"
#include "modeling/surfacing/surface_mesh.h"
#include "modeling/volume/volume_sampler.h"

// Divides a scene into named parts, for the formats that keep several meshes apart.
namespace soapwire {

struct MeshPart {
    std::string name;
    SurfaceMesh mesh;
};

/// Returns a part for each top-level shape or group that is not empty, if the scene is their plain union. Any other
/// scene is one part, which has the name of its first node.
std::vector<SolidPart> solid_parts(const Scene& scene, const EvaluatedScene& evaluated);

/// Triangulates the patches as `tessellate` does, with a part for each top-level shape or group that has any.
std::vector<MeshPart> surface_parts(const Scene& scene, const EvaluatedScene& evaluated, int samples,
                                    const Progress& progress = {});

}  // namespace soapwire

#include "modeling/io/meshes/surface_export.h"

#include "modeling/io/meshes/mesh_writer.h"
#include "modeling/scene/flattened_scene.h"

namespace soapwire {

SurfaceCounts write_surface(OutputFile& file, const Scene& scene, const EvaluatedScene& evaluated, int samples,
                            const Progress& progress) {
    std::vector<MeshPart> parts;
    if (holds_parts(file.path())) {
        parts = surface_parts(scene, evaluated, samples, progress);
        write_parts(file, parts, scene.unit);
    } else {
        parts.push_back({"", tessellate(evaluated, samples, progress)});
        write_mesh(file, parts.front().mesh);
    }
    SurfaceCounts counts;
    for (const auto& [name, mesh] : parts) {
        counts.patches += mesh.groups.size();
        counts.vertices += mesh.vertices.size();
        counts.triangles += mesh.triangle_count();
    }
    return counts;
}

}  // namespace soapwire

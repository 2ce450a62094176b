#pragma once

#include "modeling/io/files.h"
#include "modeling/scene/evaluated_scene.h"

namespace soapwire {

struct SurfaceCounts {
    std::size_t patches = 0;
    std::size_t vertices = 0;
    std::size_t triangles = 0;
};

/// Triangulates the patches of a scene, and writes them in the mesh format that the file's name says. The caller
/// commits the file. `samples` is about the number of triangle edges across each patch.
SurfaceCounts write_surface(OutputFile& file, const Scene& scene, const EvaluatedScene& evaluated, int samples,
                            const Progress& progress = {});

}  // namespace soapwire

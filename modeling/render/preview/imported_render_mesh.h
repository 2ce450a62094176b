#pragma once

#include "modeling/render/preview/render_mesh.h"

namespace soapwire {

/// Returns triangles to draw: one PatchMesh for the imported mesh, shaded smoothly except at its creases, and one for
/// each parametric surface.
std::vector<std::shared_ptr<const PatchMesh>> imported_meshes(const ImportedSurface& imported);

}  // namespace soapwire

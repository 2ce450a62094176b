#pragma once

#include "modeling/render/preview/render_mesh.h"

namespace soapwire {

/// One for the mesh, shaded smoothly but for its creases, and one for each surface.
std::vector<std::shared_ptr<const PatchMesh>> imported_meshes(const ImportedSurface& imported);

}  // namespace soapwire

#pragma once

#include "modeling/render/preview/render_mesh.h"

namespace soapwire {

/// The finished solid, ready to be drawn with sharp edges.
struct SolidView {
    Grid grid;
    /// The volume that the mesh encloses.
    double volume = 0;
    std::shared_ptr<const PatchMesh> mesh;
};

/// `volume` must be the voxels of `csg`.
SolidView solid_view(const CsgNode& csg, const Volume& volume, const Progress& progress = {});

}  // namespace soapwire

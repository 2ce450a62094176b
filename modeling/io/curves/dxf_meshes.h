#pragma once

#include <set>
#include <span>

#include "modeling/io/curves/dxf_records.h"

namespace soapwire {

/// The faces of one DXF entity, in the coordinates of its block.
struct DxfMesh {
    Polyline vertices;
    /// Each face as valid indices into `vertices`.
    std::vector<std::vector<std::size_t>> faces;
    /// The edges that are marked invisible, each as its face and the corner at which it starts.
    std::set<std::pair<std::size_t, std::size_t>> hidden_edges{};
    /// Whether the entity is displayed as a subdivision surface, of which these faces are only the control mesh.
    bool is_subdivided = false;
};

/// Whether an entity is a 3DFACE, a MESH, or a POLYLINE that is a polyface mesh or a polygon mesh.
bool is_mesh_entity(const DxfRecord& entity);

/// Reads the faces of an entity for which `is_mesh_entity` holds. `vertices` are the records that follow a POLYLINE.
/// Throws Error if the entity's counts or indices do not fit its vertices.
DxfMesh entity_mesh(const DxfRecord& entity, std::span<const DxfRecord> vertices);

}  // namespace soapwire

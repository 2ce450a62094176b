#pragma once

#include "modeling/io/text/json_field.h"
#include "modeling/surfacing/imported_surface.h"

// Reads and writes the ImportedSurface of a project's node: the keys `mesh` and `surfaces` under the node's `form`.

namespace soapwire {

/// Reads and writes one entry of `surfaces`.
SurfaceDefinition parse_surface(const JsonField& field);
nlohmann::ordered_json surface_json(const SurfaceDefinition& surface);

ImportedSurface parse_imported(const JsonField& field);

nlohmann::ordered_json imported_json(const ImportedSurface& imported);

}  // namespace soapwire

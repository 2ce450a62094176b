#pragma once

#include "modeling/io/text/json_field.h"
#include "modeling/surfacing/imported_surface.h"

// The meshes and parametric surfaces of a project: the keys `mesh` and `surfaces` of a node's `imported`.

namespace soapwire {

ImportedSurface parse_imported(const JsonField& field);

nlohmann::ordered_json imported_json(const ImportedSurface& imported);

}  // namespace soapwire

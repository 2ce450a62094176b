#pragma once

#include "modeling/io/text/json_field.h"
#include "modeling/surfacing/imported_surface.h"

// The meshes and parametric surfaces of a project: the keys `mesh` and `surfaces` of a node's `form`.

namespace soapwire {

Form parse_form(const JsonField& field);

nlohmann::ordered_json form_json(const Form& form);

}  // namespace soapwire

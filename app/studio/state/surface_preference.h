#pragma once

#include "modeling/scene/scene.h"

// The last choice between soap film and smooth patches, which new sketches start with. It is kept in the user's
// settings.
namespace soapwire::studio {

PatchKind preferred_patch_kind();
void prefer_patch_kind(PatchKind kind);

/// Gives every sketch in or under `node` this kind of patch. Those that have it already are not copied.
void set_patch_kind(Node& node, PatchKind kind);

/// Returns a shape with no curves yet, and with the preferred kind of patch.
Node new_preferred_shape();

}  // namespace soapwire::studio

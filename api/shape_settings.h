#pragma once

#include "modeling/io/file_contents.h"
#include "modeling/scene/scene.h"
#include "soapwire/shape.h"

// Converts a caller's ShapeOptions into the options of the layers below. Each function throws Error for a value that is
// out of range.
namespace soapwire {

ReadOptions read_options(const ShapeOptions& options);
SurfaceOptions surface_options(const ShapeOptions& options);
SolidOptions solid_options(const ShapeOptions& options);
Sampling default_sampling(const ShapeOptions& options);

/// Gives the options to a scene and to each of its shapes. A project keeps the settings that it has, other than
/// `options.overrides`. Adds a warning for each option that can have no effect.
Scene with_settings(Scene scene, const ShapeOptions& options, bool is_from_project, Warnings& warnings);

}  // namespace soapwire

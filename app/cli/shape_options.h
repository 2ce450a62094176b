#pragma once

#include "app/cli/arguments.h"
#include "modeling/network/painted_strokes.h"
#include "modeling/scene/scene.h"

// Applies the command line's options to what was read. An option comes first, then a project's own setting, and then
// the default of `solidify`, if that was asked for.
namespace soapwire::cli {

/// What --strokes asks for.
StrokeUse stroke_use(const Arguments& arguments, const std::string& file);

ShapeSource with_options(ShapeSource source, const Arguments& arguments, bool is_from_project);
Sampling with_options(Sampling sampling, const Arguments& arguments, bool is_from_project);

}  // namespace soapwire::cli

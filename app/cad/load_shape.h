#pragma once

#include <TopoDS_Shape.hxx>
#include <filesystem>

#include "modeling/common/messages.h"
#include "modeling/common/units.h"

namespace soapwire::cad {

/// The contents of a STEP or IGES file in millimetres, with the parts of assemblies in their places.
struct LoadedShape {
    TopoDS_Shape shape;
    /// The unit that the file was written in, or millimetres if that is none of ours.
    Unit unit = Unit::millimetre;
    Warnings warnings;
};

/// Reads a STEP or IGES file, by its extension, and leaves out what it hides. Throws Error with only the cause, also if
/// the file has more parts than fit in memory.
LoadedShape load_shape(const std::filesystem::path& path);

}  // namespace soapwire::cad

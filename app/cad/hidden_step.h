#pragma once

#include <STEPControl_Reader.hxx>
#include <TopoDS_Shape.hxx>

#include "modeling/common/messages.h"

namespace soapwire::cad {

/// Returns the solids, faces and curves of `shape` that the file does not hide, and counts the others in `warnings`.
/// `shape` is what `reader` transferred.
///
/// An `invisibility` (ISO 10303-46) hides styled items, layers and representations, and a styled item may apply to one
/// instance in an assembly only. What is hidden only in one view or drawing is kept. A solid is hidden with the last of
/// its faces, and otherwise stays whole.
TopoDS_Shape without_invisible(const TopoDS_Shape& shape, const STEPControl_Reader& reader, Warnings& warnings);

}  // namespace soapwire::cad

#pragma once

#include <IGESControl_Reader.hxx>

#include "modeling/common/messages.h"

namespace soapwire::cad {

/// Has `reader`, which has read a file, leave blanked entities out of its transfer, and counts them in `warnings`.
///
/// The blank status counts for an entity that stands alone, and for a member of a group or a subfigure. The curves and
/// surfaces that only define another entity are often blanked, and are shown or hidden with that entity.
void skip_blanked(IGESControl_Reader& reader, Warnings& warnings);

}  // namespace soapwire::cad

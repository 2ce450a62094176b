#pragma once

#include <ostream>

#include "modeling/picture/image.h"

namespace soapwire {

void write_png(std::ostream& out, const Image& image);

}  // namespace soapwire

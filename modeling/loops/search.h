#pragma once

#include "modeling/loops/find_loops.h"

namespace soapwire {

/// The loops of a network, not yet oriented. Each starts along its lowest curve, and they are listed by their curves.
std::vector<Loop> search_loops(const Network& network, const LoopConstraints& constraints);

}  // namespace soapwire

#pragma once

#include "modeling/loops/find_loops.h"

namespace soapwire {

/// Groups searched loops into faces with several rims, and sets each loop's `face`. The loops are still to be oriented.
///
/// Machined parts get their faces from exact_faces.h. In what is left, a loop that lies in a face of another piece
/// becomes a hole in it, which joins a pocket, a boss or a bore to that piece. Rings are joined by tubes
/// (ring_links.h), and those that end a tube get a lid, with the rings within it as holes. A ring that lies in a face
/// and leads nowhere gets a warning.
LoopSet assemble_faces(const Network& network, const std::vector<Loop>& searched, const LoopConstraints& constraints,
                       const Checkpoint& checkpoint);

}  // namespace soapwire

#pragma once

#include "modeling/loops/faces/face.h"

namespace soapwire {

/// Finds the faces of machined parts from their edges, after Markowsky and Wesley, Fleshing Out Wire Frames (1980).
///
/// The candidates are the regions of every exact surface that the curves suggest, and at a higher cost the `searched`
/// loops. A set is picked that gives each edge two faces. Each closed shell of that set takes the place of the searched
/// loops along its curves, and all other searched loops are returned as they are. A network that is not mostly lines
/// and arcs is left alone.
std::vector<Face> exact_faces(const Network& network, const std::vector<Loop>& searched, const FaceRules& rules,
                              const Checkpoint& checkpoint);

}  // namespace soapwire

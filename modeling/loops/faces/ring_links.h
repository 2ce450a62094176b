#pragma once

#include "modeling/loops/faces/host_faces.h"

namespace soapwire {

/// A closed curve that shares no curve with any other loop.
struct Ring {
    Loop loop;
    LoopExtent extent;
    /// The face that it lies in, if any.
    std::optional<HostFaces::Seat> seat{};
    /// How many more faces it can border: two, less one for a seat, for a lid that the user wants, and for each tube.
    int room = 2;
    /// Whether a tube leaves it against its normal, and along it.
    std::array<bool, 2> is_joined{};
    /// Whether it is free of the rest of the sketch, so that it may be joined without a seam.
    bool is_free = true;
    /// The smallest ring around it in its own plane.
    std::optional<std::size_t> parent{};
};

/// Sets each ring's `parent`.
void nest_rings(std::vector<Ring>& rings);

/// Makes the face of a tube from the first loop to the others, turning them to agree.
Face tube_between(const Network& network, std::vector<Loop> loops);

/// Joins rings by tubes, and uses up their room. First come the rings that a seam joins, and the cones of seams that
/// end above a ring. Then rings that face each other are joined, the nearest and most alike first, unless a face is in
/// the way or they are plainly separate things. A tube branches where one ring faces several side by side.
std::vector<Face> link_rings(const Network& network, std::vector<Ring>& rings,
                             const std::vector<std::vector<Step>>& loose_chains, const HostFaces& hosts,
                             const FaceRules& rules, const Checkpoint& checkpoint);

}  // namespace soapwire

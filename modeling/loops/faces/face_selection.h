#pragma once

#include <vector>

#include "geometry/checkpoint.h"

namespace soapwire {

/// A face to choose or leave.
struct FaceOption {
    /// The edges along it. One that it has on both sides is listed twice.
    std::vector<std::size_t> edges;
    double cost = 0;
    /// Faces with the same number above 0 lie in one plane, and rarely both border one edge.
    std::size_t plane = 0;
};

/// Picks a cheap set of faces that gives each edge at most two, and as nearly as possible exactly two. This is an
/// integer linear program, which GLPK solves by branch and bound. Returns for each option whether it was picked.
std::vector<bool> select_faces(const std::vector<FaceOption>& options, std::size_t edge_count,
                               const Checkpoint& checkpoint);

}  // namespace soapwire

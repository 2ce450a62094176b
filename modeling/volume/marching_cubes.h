#pragma once

#include <array>
#include <vector>

namespace soapwire {

/// An edge of the unit cube: from `corner`, whose bits 0, 1 and 2 are its x, y and z, along `axis`.
struct CubeEdge {
    int corner = 0;
    int axis = 0;

    auto operator<=>(const CubeEdge&) const = default;
};

/// One connected part of the surface within a cube: the edges that it cuts, in order around it, and its triangles.
struct CubeSheet {
    std::vector<CubeEdge> ring;
    std::vector<std::array<CubeEdge, 3>> triangles;
};

/// The parts of `cube_triangles(inside)`.
const std::vector<CubeSheet>& cube_sheets(unsigned inside);

/// The triangles of marching cubes (Lorensen and Cline, 1987), for the cube whose inside corners are the bits of
/// `inside`. They face outwards. Those of neighbouring cubes always join into a closed manifold: a face with two
/// opposite corners inside is cut the same way from both sides, and no other edge of a triangle lies in a face.
const std::vector<std::array<CubeEdge, 3>>& cube_triangles(unsigned inside);

}  // namespace soapwire

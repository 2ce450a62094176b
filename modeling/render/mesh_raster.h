#pragma once

#include <functional>

#include "modeling/render/image.h"
#include "modeling/volume/solid_mesh.h"

namespace soapwire {

/// Gives the colour of the surface at a point with a unit normal.
using Shader = std::function<Colour(const Eigen::Vector3f& point, const Eigen::Vector3f& normal)>;

/// The normals to shade a triangle's corners with. Where a corner has no true normal, or one from across a sharp edge,
/// it takes that of the corner that suits the triangle best.
std::array<Eigen::Vector3f, 3> corner_normals(const SolidMesh& mesh, const Triangle& triangle);

/// Draws a solid's mesh over an image, with a depth buffer. `places` has a point for each vertex, in the shader's
/// coordinates, and `view` takes such a point to its pixel and its nearness.
void draw_mesh(const SolidMesh& mesh, const std::vector<Eigen::Vector3f>& places, const Eigen::Affine3f& view,
               const Shader& shade, Image& image);

}  // namespace soapwire

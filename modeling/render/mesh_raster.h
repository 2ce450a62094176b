#pragma once

#include <functional>

#include "modeling/render/image.h"
#include "modeling/volume/solid_mesh.h"

namespace soapwire {

/// Gives the colour of the surface at a point with a unit normal.
using Shader = std::function<Colour(const Eigen::Vector3f& point, const Eigen::Vector3f& normal)>;

/// Draws a solid's mesh over an image, with a depth buffer. `places` has a point for each vertex, in the shader's
/// coordinates, and `view` takes such a point to its pixel and its nearness. Corners are shaded with the true normals,
/// except on sharp edges, where they take the normal of their own side.
void draw_mesh(const SolidMesh& mesh, const std::vector<Eigen::Vector3f>& places, const Eigen::Affine3f& view,
               const Shader& shade, Image& image);

}  // namespace soapwire

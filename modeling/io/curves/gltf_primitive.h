#pragma once

#include "geometry/triangle_mesh.h"
#include "modeling/io/curves/gltf_nodes.h"

// Reads one primitive of a glTF mesh, and poses it: first by its morph targets, and then by its skin.
namespace soapwire {

/// The values of a primitive's "mode". A file may have a higher one, which means nothing.
enum class GltfMode { points, lines, line_loop, line_strip, triangles, triangle_strip, triangle_fan };

GltfMode gltf_mode(const JsonField& primitive);

/// Whether a primitive's material lets none of it be seen. A damaged material hides nothing.
bool is_fully_transparent(GltfDocument& document, const JsonField& primitive);

/// The lines or the triangles of a primitive, as valid indices into its points.
struct GltfPrimitive {
    std::vector<Vec3> points;
    /// A loop repeats its first index at its end.
    std::vector<std::vector<std::uint32_t>> lines;
    std::vector<Triangle> triangles;
    /// The numbers of those that were left out because a joint with a scale of 0 hides them.
    std::size_t collapsed_lines = 0;
    std::size_t collapsed_triangles = 0;
};

/// Reads a primitive of lines or triangles in its rest shape. A restart index ends a strip, a loop or a fan, and starts
/// the next. Throws Error if the primitive is damaged or compressed.
GltfPrimitive read_gltf_primitive(GltfDocument& document, const JsonField& source);

/// The "weights" of a node or a mesh, one for each morph target.
std::vector<double> gltf_morph_weights(const JsonField& owner);

/// Moves the points by the weighted morph targets of `source`. Returns the number of targets whose weight is 0.
std::size_t apply_morph_targets(GltfDocument& document, const JsonField& source, const std::vector<double>& weights,
                                GltfPrimitive& primitive);

/// For each joint of a skin, the transform from the mesh's rest shape to the scene's coordinates.
std::vector<Affine> gltf_joint_matrices(GltfDocument& document, GltfNodes& nodes, const JsonField& skin);

/// Moves the points into the scene's coordinates by linear blend skinning. Triangles that the joints mirror are
/// reversed, so that they still face outwards.
void apply_skin(GltfDocument& document, const JsonField& source, const std::vector<Affine>& joints,
                GltfPrimitive& primitive);

}  // namespace soapwire

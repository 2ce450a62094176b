#pragma once

#include <map>
#include <string>
#include <vector>

#include "geometry/triangle_mesh.h"

namespace soapwire {

/// A build item or a component: the use of an object in some place.
struct ThreeMfReference {
    /// The model part that defines the object, or empty for the part that holds this reference.
    std::string path;
    std::size_t object = 0;
    Affine transform = Affine::Identity();
    /// Slicers keep items in a project that they do not print.
    bool is_printable = true;
};

/// An object has either a mesh or components.
struct ThreeMfObject {
    /// What the object is if it is not material, as a noun for a warning, such as "support". Otherwise empty.
    std::string role;
    /// The triangles keep the file's order, and may repeat a vertex.
    TriangleMesh mesh;
    std::vector<ThreeMfReference> components;
    std::size_t lattice_beams = 0;
    /// Whether the mesh only stands in for a shape that the file holds as slices, or encrypted.
    bool is_stand_in = false;
};

/// The geometry of one model part of a 3MF package.
struct ThreeMfModel {
    /// The unit of the coordinates as one of `unit_symbols`, or empty for the micron, and its length in millimetres.
    std::string unit;
    double unit_millimetres = 1;
    std::map<std::size_t, ThreeMfObject> objects;
    std::vector<ThreeMfReference> build;
};

/// Parses a model part. Materials, identifiers and all else that cannot change a shape are not looked at. Throws Error
/// with `name` and the line if the geometry is damaged, or needs an extension that is not read.
ThreeMfModel parse_3mf_model(const std::string& name, std::string bytes);

}  // namespace soapwire

#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "modeling/io/meshes/obj_free_form.h"

// Recognises the files that Blender writes, and makes up for what its exporters get wrong or leave out.

namespace soapwire {

/// Whether a line is the one with which Blender signs the header of an OBJ, PLY or STL file.
bool is_blender_signature(std::string_view line);

/// The axis that is up in an OBJ, PLY or STL file signed by Blender, given the exporter's default settings: 1 for y or
/// 2 for z. Empty for any other file.
std::optional<int> blender_up_axis(const std::filesystem::path& path);

/// Explains why a PLY or STL file signed by Blender has no geometry, and what to export instead. Empty for any other
/// file.
std::string why_blender_left_empty(const std::filesystem::path& path);

/// Blender's "Curves as NURBS" export writes placeholders instead of a curve's knots. Returns the curve with the knots
/// that Blender draws it with, or nothing if its knots are not those placeholders. `is_signed` says that the file's
/// header names Blender; without that, a curve that is valid as it stands is left alone. Throws Error for a NURBS
/// circle, whose shape depends on the weights that the export drops.
std::optional<FreeForm> with_blender_knots(FreeForm curve, bool is_signed);

/// The warning for a glTF file from Blender with an object that has no geometry. The file does not say what the object
/// was. `has_lines` says that the export kept loose edges.
std::string blender_gltf_warning(bool has_lines);

/// The warning for `count` curves of degree 2 or more that have their true knots, as from Blender 5, but no weights.
std::string blender_weights_warning(std::size_t count);

/// The warning for `count` rebuilt curves of degree 2 or more, whose weights and knot settings the file does not have.
std::string blender_nurbs_warning(std::size_t count);

}  // namespace soapwire

#pragma once

#include "modeling/scene/scene.h"

namespace soapwire {

enum class Primitive { box, ball, cylinder, cone, torus };

inline constexpr std::array<std::string_view, 5> primitive_names{"Box", "Ball", "Cylinder", "Cone", "Torus"};

/// Makes a small curve network that has these sizes along the scene's axes, and stands upright with the middle of its
/// base at `place`. The round ones have smooth patches. Throws Error if there is no such shape.
Node make_primitive(Primitive kind, const Vec3& sizes, const Vec3& place, int up_axis);

}  // namespace soapwire

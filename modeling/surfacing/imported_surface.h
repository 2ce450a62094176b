#pragma once

#include <variant>

#include "geometry/polyline.h"
#include "gwn/surfaces/mesh/mesh_surface.h"
#include "gwn/surfaces/parametric/parametric_surface.h"

namespace soapwire {

/// The defining data of one parametric surface, and whether it is turned over.
struct SurfaceDefinition {
    using Kind = std::variant<gwn::Nurbs, gwn::BezierTriangle, gwn::Coons, gwn::Extrusion, gwn::Revolution>;

    Kind kind;
    bool flip = false;

    /// Returns the reason why the definition is invalid, or an empty string.
    std::string fault() const;
    gwn::ParametricSurface surface() const;
};

/// The name in project files of each alternative of SurfaceDefinition::Kind.
inline constexpr std::array<std::string_view, 5> surface_kind_names{"nurbs", "bezier-triangle", "coons", "extrusion",
                                                                    "revolution"};

/// A shape that comes with its surfaces, as a mesh or as parametric surfaces, and so needs no loops or patches.
class ImportedSurface {
public:
    /// Welds the mesh. Throws Error if a surface has a fault, or if the shape is empty or only one point.
    explicit ImportedSurface(const TriangleMesh& mesh, std::vector<SurfaceDefinition> surfaces = {});

    const TriangleMesh& mesh() const { return mesh_; }
    const std::vector<SurfaceDefinition>& surfaces() const { return surfaces_; }

    const Box3& bounds() const { return bounds_; }
    /// Returns the bounding box after applying `transform`. Under an oblique rotation, the box of a curved surface is
    /// good to a fraction of a percent.
    Box3 bounds(const Affine& transform) const;

    /// Returns a copy that is turned inside out.
    ImportedSurface flipped() const;
    /// Describes the contents, as in "12 triangles and 1 surface".
    std::string summary() const;

private:
    TriangleMesh mesh_;
    std::vector<SurfaceDefinition> surfaces_;
    Box3 bounds_;
    /// Points sampled on the parametric surfaces, for transformed bounds.
    std::vector<Vec3> samples_;
};

/// Triangles on a grid of about `samples` cells each way, or as fine as those on a trimmed surface, with a normal for
/// each vertex.
TriangleMesh tessellate(const gwn::ParametricSurface& surface, int samples, std::vector<Vec3>* normals = nullptr);

}  // namespace soapwire

#pragma once

#include <variant>

#include "geometry/polyline.h"
#include "gwn/surfaces/mesh/mesh_surface.h"
#include "gwn/surfaces/parametric/parametric_surface.h"

namespace soapwire {

struct SurfaceDefinition {
    using Kind = std::variant<gwn::Nurbs, gwn::BezierTriangle, gwn::Coons, gwn::Extrusion, gwn::Revolution>;

    Kind kind;
    bool flip = false;

    /// What makes it no surface, or nothing.
    std::string fault() const;
    gwn::ParametricSurface surface() const;
};

/// By kind, as projects have them.
inline constexpr std::array<std::string_view, 5> surface_kind_names{"nurbs", "bezier-triangle", "coons", "extrusion",
                                                                    "revolution"};

/// A shape that comes with its surfaces, as triangles or formulas, and so needs no loops or films.
class ImportedSurface {
public:
    /// The mesh is welded. Throws Error if a surface has a fault, or if there is nothing or only one point.
    explicit ImportedSurface(const TriangleMesh& mesh, std::vector<SurfaceDefinition> surfaces = {});

    const TriangleMesh& mesh() const { return mesh_; }
    const std::vector<SurfaceDefinition>& surfaces() const { return surfaces_; }

    const Box3& bounds() const { return bounds_; }
    /// Once it is moved. Under a slanting turn, that of a curved surface is good to a fraction of a percent.
    Box3 bounds(const Affine& transform) const;

    /// Inside out.
    ImportedSurface flipped() const;
    /// As in "12 triangles and 1 surface".
    std::string summary() const;

private:
    TriangleMesh mesh_;
    std::vector<SurfaceDefinition> surfaces_;
    Box3 bounds_;
    /// Points of the surfaces.
    std::vector<Vec3> samples_;
};

/// Triangles on a grid of about `samples` cells each way, with a normal for each vertex.
TriangleMesh tessellate(const gwn::ParametricSurface& surface, int samples, std::vector<Vec3>* normals = nullptr);

}  // namespace soapwire

#include "modeling/surfacing/imported_sheets.h"

#include "gwn/surfaces/parametric/parametric_sheets.h"
#include "modeling/common/advice.h"

namespace soapwire {

namespace {

/// An open surface is inside out if its volume about its centre is below zero by this much, for an area of 1. That of a
/// sphere is 0.094.
constexpr double least_open_volume = 5e-3;

bool is_inside_out(const ImportedSurface& imported, bool is_closed) {
    double area = 0;
    double volume = 0;
    Vec3 facing = Vec3::Zero();
    Vec3 moment = Vec3::Zero();
    const Vec3 origin = imported.bounds().center();
    const auto add = [&](const TriangleMesh& mesh) {
        for (const auto& [a, b, c] : mesh.triangles) {
            const Vec3 normal = (mesh.vertices[b] - mesh.vertices[a]).cross(mesh.vertices[c] - mesh.vertices[a]) / 2;
            const Vec3 centre = (mesh.vertices[a] + mesh.vertices[b] + mesh.vertices[c]) / 3 - origin;
            area += normal.norm();
            facing += normal;
            moment += normal.norm() * centre;
            volume += normal.dot(centre) / 3;
        }
    };
    add(imported.mesh());
    for (const SurfaceDefinition& surface : imported.surfaces()) {
        add(tessellate(surface.surface(), 16));
    }
    return volume - facing.dot(moment) / area / 3 < -(is_closed ? 1e-9 : least_open_volume) * std::pow(area, 1.5);
}

}  // namespace

gwn::OrientedSurface make_oriented_surface(const ImportedSurface& imported, double tolerance, RootFinder roots,
                                           Warnings& warnings, const Checkpoint& checkpoint) {
    std::vector<gwn::ParametricSurface> surfaces;
    gwn::ParametricOptions options{tolerance, imported.bounds(), {}, checkpoint};
    for (const SurfaceDefinition& surface : imported.surfaces()) {
        const auto* const triangle = std::get_if<gwn::BezierTriangle>(&surface.kind);
        if (triangle != nullptr && roots == RootFinder::sums_of_squares) {
            options.exact.emplace_back(surfaces.size(), surface.flip ? triangle->flipped() : *triangle);
            surfaces.push_back(options.exact.back().second.surface());
        } else {
            surfaces.push_back(surface.surface());
        }
    }
    std::size_t mesh_clashes = 0;
    std::size_t rim_clashes = 0;
    const gwn::OrientedSurface flat = gwn::make_oriented_surface(imported.mesh(), &mesh_clashes);
    const gwn::OrientedSurface curved = make_oriented_surface(surfaces, options, &rim_clashes);
    auto sheets = flat.sheets();
    sheets.insert(sheets.end(), curved.sheets().begin(), curved.sheets().end());
    gwn::Boundary boundary = flat.boundary();
    boundary.insert(boundary.end(), curved.boundary().begin(), curved.boundary().end());

    if (mesh_clashes > 0) {
        warnings.push_back(
            fmt::format("the mesh is oriented inconsistently: at {}, the two faces face opposite sides ({})",
                        counted(mesh_clashes, "edge"), advice(Remedy::orient_mesh)));
    }
    if (rim_clashes > 0) {
        warnings.emplace_back("the surfaces are oriented inconsistently: two that share an edge face opposite sides");
    }
    if (is_inside_out(imported, boundary.empty())) {
        warnings.push_back(fmt::format("it is inside out, so its winding number is negative inside ({})",
                                       advice(Remedy::flip_imported)));
    }
    return {std::move(sheets), std::move(boundary), std::max(flat.contact(), curved.contact())};
}

}  // namespace soapwire

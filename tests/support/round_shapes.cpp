#include "tests/support/round_shapes.h"

#include <numbers>

#include "modeling/io/read.h"
#include "modeling/network/join.h"
#include "modeling/network/repair.h"
#include "modeling/surfacing/surface_mesh.h"
#include "modeling/volume/voxelize.h"

namespace soapwire::test {
namespace {

/// The normal of a patch next to the middle of the rim's segment that starts at `point`.
Vec3 normal_beside(const bem::Patch& patch, const Vec3& point) {
    const bem::Rim& rim = patch.rim();
    const std::size_t segment = std::ranges::find(rim.points(), point) - rim.points().begin();
    const double arc = (rim.arcs()[segment] + rim.arcs()[segment + 1]) / 2;
    const bem::Domain& domain = patch.domain();
    const std::size_t side = domain.side(arc);
    const Vec2 step = domain.nodes[(side + 1) % domain.size()] - domain.nodes[side];
    return patch.normal(domain.point_at(arc) + 1e-4 * Vec2(-step.y(), step.x()));
}

}  // namespace

Polyline ellipse(const Vec3& centre, const Vec3& a, const Vec3& b, int segments) {
    Polyline points;
    for (int i = 0; i <= segments; ++i) {
        const double angle = 2 * std::numbers::pi * (i % segments) / segments;
        points.emplace_back(centre + std::cos(angle) * a + std::sin(angle) * b);
    }
    return points;
}

KnownSolid ringed_ellipsoid(const Vec3& radii) {
    KnownSolid known{radii.isConstant(radii.x()) ? "Ball from three rings" : "Ellipsoid from three rings",
                     {},
                     4 * std::numbers::pi / 3 * radii.prod()};
    for (int axis = 0; axis < 3; ++axis) {
        const int next = (axis + 1) % 3;
        known.sketch.strokes.push_back(
            ellipse(Vec3::Zero(), radii[axis] * Vec3::Unit(axis), radii[next] * Vec3::Unit(next)));
    }
    return known;
}

KnownSolid seamed_cylinder() {
    KnownSolid known{"Cylinder with four seams", {}, 3 * std::numbers::pi};
    const Polyline bottom = ellipse(Vec3::Zero(), Vec3::UnitX(), Vec3::UnitY());
    const Polyline top = ellipse({0, 0, 3}, Vec3::UnitX(), Vec3::UnitY());
    known.sketch.strokes = {bottom, top};
    for (std::size_t i = 0; i + 1 < top.size(); i += top.size() / 4) {
        known.sketch.strokes.push_back({bottom[i], top[i]});
    }
    return known;
}

KnownSolid ringed_torus() {
    const auto surface = [](double u, double v) {
        const double radius = 2 + 0.7 * std::cos(2 * std::numbers::pi * v);
        return Vec3(radius * std::cos(2 * std::numbers::pi * u), radius * std::sin(2 * std::numbers::pi * u),
                    0.7 * std::sin(2 * std::numbers::pi * v));
    };
    return {"Torus from 4 + 8 rings", grid_on(surface, 8, 4, 24).sketch, 4 * std::pow(0.7 * std::numbers::pi, 2)};
}

std::vector<KnownSolid> round_solids() {
    return {ringed_ellipsoid(Vec3::Ones()), ringed_ellipsoid({2, 1, 0.6}), seamed_cylinder(), ringed_torus()};
}

Solid smooth_solid(const Sketch& sketch, double tolerance) {
    return make_solid(repair(join(sketch)), {}, {PatchKind::smooth, tolerance});
}

double enclosed_volume(const Solid& solid) {
    const SurfaceMesh mesh = tessellate(solid, 64);
    const Vec3 centre = solid.bounds().center();
    double volume = 0;
    for (const SurfaceMesh::Group& group : mesh.groups) {
        for (const auto& [a, b, c] : group.triangles) {
            volume += (mesh.vertices[a] - centre).dot((mesh.vertices[b] - centre).cross(mesh.vertices[c] - centre)) / 6;
        }
    }
    return volume;
}

double worst_seam_angle(const Solid& solid, double crease) {
    const std::vector<std::vector<Passage>> at_curve = passages(solid.network, solid.loops);
    double worst = 0;
    for (std::size_t curve = 0; curve < at_curve.size(); ++curve) {
        const Polyline& points = solid.network.curves[curve].points;
        const std::vector<Passage>& sides = at_curve[curve];
        if (sides.size() != 2 || !solid.patches[sides[0].loop] || !solid.patches[sides[1].loop]) {
            continue;
        }
        for (std::size_t i = points.size() / 5; i + 1 < points.size() - points.size() / 5; ++i) {
            const auto normal = [&](Passage side) {
                return normal_beside(*solid.patches[side.loop], points[side.forward ? i : i + 1]);
            };
            const double angle = angle_between(normal(sides[0]), normal(sides[1])) * 180 / std::numbers::pi;
            worst = angle <= crease ? std::max(worst, angle) : worst;
        }
    }
    return worst;
}

double overlap(const Solid& solid, const std::filesystem::path& true_mesh) {
    Warnings warnings;
    const Solid truth = make_solid(*std::get<ShapeSource::Imported>(read_source(true_mesh, {}, warnings).geometry));
    const Vec3 margin = Vec3::Constant(0.05 * truth.bounds().sizes().maxCoeff());
    const Grid grid = Grid::around({truth.bounds().min() - margin, truth.bounds().max() + margin}, 128);
    const auto count = [&](Operation operation) {
        return static_cast<double>(voxelize(CsgNode(operation, {solid, truth}), grid).count());
    };
    return count(Operation::intersect) / count(Operation::unite);
}

}  // namespace soapwire::test

#include <map>
#include <numbers>

#include "modeling/io/read.h"
#include "modeling/network/join.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class SolidTest : public QObject {
    Q_OBJECT

private slots:
    void both_methods_equal_the_summed_solid_angles_of_the_mesh() {
        for (const PatchKind kind : {PatchKind::minimal, PatchKind::harmonic}) {
            LoopOptions options;
            options.open = {LoopId{0}, LoopId{1}, LoopId{17}};
            const Solid solid = make_solid(join(torus(7, 4).sketch), options, {kind});
            const SurfaceMesh mesh = tessellate(solid);
            int compared = 0;
            for (const Vec3& point : random_points(solid.bounds(), 200)) {
                if (clearance(mesh, point) > 0.01) {
                    const double expected = summed_solid_angles(mesh, point);
                    VERIFY_NEAR(winding_number(solid, point), expected, 1e-9);
                    VERIFY_NEAR(winding_number(solid, point, Method::arrangement), expected, 1e-9);
                    ++compared;
                }
            }
            QVERIFY(compared > 100);
        }
    }

    void lines_through_the_boundarys_corners_and_edges_are_right() {
        LoopOptions options;
        options.open = {LoopId{0}, LoopId{2}};
        const Solid solid = make_solid(join(unit_cube()), options);
        const SurfaceMesh mesh = tessellate(solid, 1);
        for (const Vec3& point :
             {Vec3(0, 0, -1), Vec3(1, 1, 2), Vec3(0.5, 0, -1), Vec3(1, 0.5, 3), Vec3(0.5, 0.5, 0.5), Vec3(2, 0, 0)}) {
            VERIFY_NEAR(winding_number(solid, point), summed_solid_angles(mesh, point), 1e-9);
            VERIFY_NEAR(winding_number(solid, point, Method::arrangement), summed_solid_angles(mesh, point), 1e-9);
        }
    }

    void points_next_to_a_patch_fall_on_the_right_side() {
        const Solid solid = make_solid(join(globe(5, 3).sketch));
        for (const auto& patch : solid.patches) {
            const Polygon& nodes = patch->domain().nodes;
            for (const double share : {0.5, 0.1, 1e-3}) {
                const SurfacePoint point = patch->at((1 - share) * nodes[3] + share * nodes[3 + nodes.size() / 2]);
                const Vec3 normal = point.derivative.col(0).cross(point.derivative.col(1)).normalized();
                QCOMPARE(winding_number(solid, point.position - 1e-8 * normal), 1.0);
                QCOMPARE(winding_number(solid, point.position + 1e-8 * normal), 0.0);
            }
        }
    }

    void a_patch_that_misses_the_tolerance_is_named() {
        // More teeth than a patch has elements.
        Polyline saw;
        for (int i = 0; i <= 3000; ++i) {
            const double angle = 2 * std::numbers::pi * (i % 3000) / 3000;
            saw.emplace_back(std::cos(angle), std::sin(angle), 0.002 * (i % 2));
        }
        Sketch sketch;
        sketch.strokes = {saw};
        const Solid solid = make_solid(join(sketch), {}, {PatchKind::minimal, 1e-4});
        VERIFY_CONTAINS(solid.faults.at(LoopId{0}), "reaches a tolerance of only");
        QCOMPARE(solid.warnings.back(), solid.faults.at(LoopId{0}));
        QVERIFY(solid.patches.front());
    }

    void the_mesh_is_watertight_and_runs_through_every_point_of_the_curves() {
        const Solid solid = make_solid(read_network(example("boat.obj")));
        const SurfaceMesh mesh = tessellate(solid, 6);
        std::map<std::pair<std::uint32_t, std::uint32_t>, int> edges;
        for (const SurfaceMesh::Group& group : mesh.groups) {
            std::vector<Vec3> corners;
            for (const Triangle& triangle : group.triangles) {
                for (int i = 0; i < 3; ++i) {
                    ++edges[{triangle[i], triangle[(i + 1) % 3]}];
                    corners.push_back(mesh.vertices[triangle[i]]);
                }
            }
            for (const Vec3& point : points(solid.network, solid.loops[index(group.loop)])) {
                QVERIFY(std::ranges::find(corners, point) != corners.end());
            }
        }
        for (const auto& [edge, count] : edges) {
            QVERIFY(count == 1 && edges.contains({edge.second, edge.first}));
        }
    }
};

SOAPWIRE_SUITE(SolidTest);

}  // namespace soapwire::test

#include "solid_test.moc"

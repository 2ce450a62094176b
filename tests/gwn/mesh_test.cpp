#include "modeling/io/read.h"
#include "modeling/volume/voxelize.h"
#include "tests/support/mesh_checks.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"
#include "tests/support/surfaces.h"
#include "tests/support/test.h"

namespace soapwire::test {

class MeshTest : public QObject {
    Q_OBJECT

private slots:
    void soups_equal_summed_solid_angles() {
        for (unsigned seed = 0; seed < 20; ++seed) {
            // Few vertices make many faces meet at an edge, and many leave them loose.
            std::mt19937 random(seed);
            TriangleMesh mesh{random_controls(random, seed % 2 == 0 ? 7 : 300), std::vector<Triangle>(60)};
            for (Triangle& triangle : mesh.triangles) {
                std::ranges::generate(triangle, [&] { return random() % mesh.vertices.size(); });
            }
            QVERIFY(worst_mesh_error(mesh, 12) < 1e-10);
        }
    }

    void a_line_through_an_edge_or_a_vertex_counts_once() {
        TriangleMesh open = box_mesh({0, 0, 0}, {2, 2, 2});
        open.triangles.erase(open.triangles.begin() + 2);
        const gwn::OrientedSurface shape = gwn::make_oriented_surface(open);
        for (int i = 0; i < 25; ++i) {
            for (const double z : {-1.0, 3.0}) {
                const Vec3 point(i % 5 - 1, std::div(i, 5).quot - 1, z);
                VERIFY_NEAR(winding_number(shape, point), summed_solid_angles(open, point), 1e-12);
            }
        }
        const gwn::OrientedSurface closed = gwn::make_oriented_surface(box_mesh({0, 0, 0}, {2, 2, 2}));
        for (const Vec3& point : {Vec3(1, 1, 1), Vec3(1, 1, 2), Vec3(0, 1, 1), Vec3(2, 2, 2)}) {
            QCOMPARE(winding_number(closed, point), 1);
        }
    }

    void loose_corners_are_welded() {
        const TriangleMesh box = box_mesh({0, 0, 0}, {1, 1, 1});
        TriangleMesh loose;
        for (std::uint32_t i = 0; i < 36; i += 3) {
            std::ranges::for_each(box.triangles[i / 3],
                                  [&](std::uint32_t k) { loose.vertices.push_back(box.vertices[k]); });
            loose.triangles.push_back({i, i + 1, i + 2});
        }
        loose.vertices[0].x() = -0.0;
        QCOMPARE(gwn::edge_count(gwn::make_oriented_surface(loose).boundary()), 36U);
        QVERIFY(gwn::make_oriented_surface(welded(loose)).boundary().empty());
    }

    void a_wrong_orientation_is_kept_and_told() {
        TriangleMesh box = box_mesh({0, 0, 0}, {1, 1, 1});
        QVERIFY(make_solid(ImportedSurface(box)).warnings.empty());
        const Solid inverted = make_solid(ImportedSurface(ImportedSurface(box).flipped()));
        QCOMPARE(winding_number(inverted, {0.5, 0.4, 0.3}), -1);
        VERIFY_CONTAINS(inverted.warnings.at(0), "inside out");
        std::swap(box.triangles[0][0], box.triangles[0][1]);
        VERIFY_CONTAINS(make_solid(ImportedSurface(box)).warnings.at(0), "inconsistently: at 3 edges");
    }
};

SOAPWIRE_SUITE(MeshTest);

}  // namespace soapwire::test

#include "mesh_test.moc"

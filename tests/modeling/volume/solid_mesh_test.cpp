#include "modeling/volume/solid_mesh.h"

#include <OpenMesh/Core/Mesh/TriMesh_ArrayKernelT.hh>

#include "modeling/network/join.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"
#include "tests/support/surfaces.h"
#include "tests/support/test.h"

namespace soapwire::test {

namespace {

/// As OpenMesh's half-edge structure judges it.
bool is_closed_manifold(const TriangleMesh& mesh) {
    OpenMesh::TriMesh_ArrayKernelT<> judge;
    std::ranges::for_each(mesh.vertices, [&](const Vec3& /*place*/) { judge.add_vertex({0, 0, 0}); });
    const auto fits = [&](const Triangle& at) {
        return judge.add_face(judge.vertex_handle(at[0]), judge.vertex_handle(at[1]), judge.vertex_handle(at[2]))
            .is_valid();
    };
    return std::ranges::all_of(mesh.triangles, fits) &&
           std::none_of(judge.vertices_begin(), judge.vertices_end(),
                        [&](auto vertex) { return judge.is_boundary(vertex); });
}

Solid unit_sphere() {
    return make_solid(ImportedSurface(TriangleMesh(), std::vector<SurfaceDefinition>{{lathe(meridian(2))}}));
}

}  // namespace

class SolidMeshTest : public QObject {
    Q_OBJECT

private slots:
    void any_voxels_give_a_closed_manifold_around_them() {
        Volume noise(Grid{Vec3::Zero(), 1, {18, 18, 18}});
        std::mt19937 random(1);
        std::vector<double> values(18);
        gwn::Runs runs;
        for (int column = 0; column < 18 * 18; ++column) {
            std::ranges::generate(values, [&] { return random() % 2; });
            gwn::threshold(values, runs);
            noise.add_column(column / 18, runs);
        }
        const TriangleMesh mesh = solid_mesh(make_solid(join(unit_cube())), noise);
        QVERIFY(is_closed_manifold(mesh));
        for (int i = 0; i < 18 * 18; ++i) {
            VERIFY_NEAR(summed_solid_angles(mesh, centre_of(noise.grid(), i / 18, i % 18, 7)),
                        noise.inside(i / 18, i % 18, 7), 1e-6);
        }
    }

    void its_vertices_lie_on_the_true_surface_or_the_grids_end() {
        const CsgNode cut(Operation::subtract, {unit_sphere(), make_solid(join(unit_cube()))});
        const Grid grid = Grid::from_corner({Vec3(-1.1, -1.1, -0.5), Vec3(1.1, 1.1, 1.1)}, 0.07);
        const SolidMesh mesh = solid_mesh(cut, voxelize(cut, grid));
        QVERIFY(is_closed_manifold(mesh) && mesh.vertices.size() > 3000);
        for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
            // A vertex on a sharp edge is where tangent planes meet, which leave a round face.
            const Vec3& vertex = mesh.vertices[i];
            VERIFY_NEAR(std::min({1 - vertex.norm(), -vertex.minCoeff(), vertex.z() + 0.5}), 0,
                        i < mesh.crossings ? 1e-5 : 5e-3);
        }
    }

    void across_a_hole_they_lie_where_the_winding_number_is_a_half() {
        const Solid bowl =
            make_solid(ImportedSurface(TriangleMesh(), std::vector<SurfaceDefinition>{{lathe(meridian(1))}}));
        const TriangleMesh mesh =
            solid_mesh(bowl, voxelize(bowl, Grid::from_corner({Vec3::Constant(-1.13), Vec3::Ones() * 1.1}, 0.1)));
        QVERIFY(is_closed_manifold(mesh));
        for (const Vec3& vertex : mesh.vertices) {
            VERIFY_NEAR(std::min(1 - vertex.norm(), -vertex.z()), 0, 1e-4);
        }
    }
};

SOAPWIRE_SUITE(SolidMeshTest);

}  // namespace soapwire::test

#include "solid_mesh_test.moc"

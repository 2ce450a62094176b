#include "tests/support/mesh_checks.h"

#include "modeling/csg/csg_sampling.h"
#include "modeling/volume/voxelize.h"
#include "tests/support/referees.h"
#include "tests/support/surfaces.h"

namespace soapwire::test {

double worst_mesh_error(const TriangleMesh& mesh, int resolution) {
    const Solid solid = make_solid(ImportedSurface(mesh));
    const Grid grid = Grid::around(solid.bounds(), resolution);
    std::vector<Vec3> points = random_points(solid.bounds(), 300);
    std::vector<double> values = winding_numbers(solid, points);
    for (int axis = 0; axis < 3; ++axis) {
        const Slice plane = slice(solid, grid, axis, points[axis][axis]);
        for (int i = 0; i < std::ssize(plane.values); ++i) {
            Vec3& point = points.emplace_back(Vec3::Constant(plane.at));
            point[plane.first_axis()] = grid.centre(plane.first_axis(), i / grid.shape[plane.second_axis()]);
            point[plane.second_axis()] = grid.centre(plane.second_axis(), i % grid.shape[plane.second_axis()]);
            values.push_back(plane.values[i]);
        }
    }
    double worst = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        worst = std::max(worst, std::abs(values[i] - summed_solid_angles(mesh, points[i])));
    }
    return worst;
}

double worst_interpolation_error(const TriangleMesh& mesh) {
    const Solid solid = make_solid(ImportedSurface(mesh));
    const Grid grid = Grid::around(solid.bounds(), 500);
    double worst = 0;
    for (const double at : {grid.centre(0, grid.shape[0] / 3), solid.bounds().max().x()}) {
        const Slice exact = slice(solid, grid, 0, at);
        const Slice quick = slice(solid, grid, 0, at, {Method::interpolated, {}});
        for (std::size_t i = 0; i < exact.values.size(); ++i) {
            const bool agree = gwn::is_inside(exact.values[i]) == gwn::is_inside(quick.values[i]);
            worst = std::max(worst, agree ? std::abs(exact.values[i] - quick.values[i]) : HUGE_VAL);
        }
    }
    return worst;
}

}  // namespace soapwire::test

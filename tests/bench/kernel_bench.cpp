#include <fmt/core.h>

#include <numbers>

#include "gwn/paths.h"
#include "tests/bench/bench.h"
#include "tests/bench/limit_kernel.h"
#include "tests/support/referees.h"

namespace soapwire::bench {

void run_kernel() {
    constexpr int count = 1024;
    const Box3 cube(Vec3::Zero(), Vec3::Ones());
    // A finely sampled loop that winds through the cube, as the rim of a scan does.
    gwn::Boundary boundary(1);
    for (int i = 0; i < count; ++i) {
        const double turn = 2 * std::numbers::pi * i / count;
        boundary[0].emplace_back((Vec3(std::sin(2 * turn), std::cos(3 * turn), std::sin(5 * turn)).array() + 1) / 2);
    }
    const std::vector<Vec3> points = test::random_points(cube, count, 2);
    std::vector<double> heights(count);
    std::ranges::transform(points, heights.begin(), [](const Vec3& point) { return point.z(); });
    std::vector<double> result(count);
    gwn::BoundaryView view;
    view.look(boundary, 1, {0.5, 0.5});
    const auto each = [](const std::function<void()>& work) { return 1e9 * best_time(work, 20) / count / count; };
    fmt::print("\nNanoseconds for an edge and a point, on one core\n");
    fmt::print("  one atan2 each      {:.3f}\n", each([&] {
                   std::ranges::transform(heights, result.begin(),
                                          [&](double z) { return plain_boundary_term(view, z); });
               }));
    fmt::print("  along a column      {:.3f}\n", each([&] { boundary_term(view, heights, result); }));
    fmt::print("  scattered           {:.3f}\n",
               each([&] { gwn::boundary_terms(boundary, gwn::to_paths(boundary, 1), 1, points, result); }));
    fmt::print("  a square root alone {:.3f}\n", each([&] { take_square_roots(heights, count); }));
}

}  // namespace soapwire::bench

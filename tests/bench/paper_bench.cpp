#include <fmt/core.h>

#include "gwn/reference/sos/bezier.h"
#include "gwn/surfaces/parametric/parametric_sheets.h"
#include "modeling/common/parallel.h"
#include "modeling/volume/voxelize.h"
#include "tests/bench/bench.h"
#include "tests/support/surfaces.h"

namespace soapwire::bench {

namespace {

void compare_cubics() {
    constexpr int side = 250;
    std::mt19937 random(1);
    std::array<double, 2> seconds{};
    std::array<int, 2> wrong{};
    std::vector<double> ours(side * side);
    std::vector<double> theirs(side * side);
    for (int curve = 0; curve < 1000; ++curve) {
        std::array<Vec2, 4> cubic;
        std::ranges::transform(test::random_controls(random, 4), cubic.begin(),
                               [](const Vec3& point) { return Vec2((point.head<2>().array() + 1) / 2); });
        const std::vector<gwn::PlanarCurve> curves{{{cubic.begin(), cubic.end()}}};
        const Box2 box = gwn::PlanarWinding(curves).bounds();
        std::array<std::vector<double>, 2> ticks;
        for (int i = 0; i < 2 * side; ++i) {
            ticks[i % 2].push_back(box.min()[i % 2] + ((i >> 1) + 0.5) / side * box.sizes()[i % 2]);
        }
        const auto place = [&](int i) { return Vec2(ticks[0][i % side], ticks[1][i / side]); };
        seconds[0] += best_time(
            [&] {
                const gwn::PlanarWinding outline(curves);
                for (int j = 0; j < side; ++j) {
                    outline.row(gwn::Ticks(ticks[0]), ticks[1][j], std::span(ours).subspan(j * side, side));
                }
            },
            1);
        seconds[1] += best_time(
            [&] {
                for (int i = 0; i < side * side; ++i) {
                    theirs[i] = test::bisected_winding(cubic, place(i), 1e-7);
                }
            },
            1);
        for (int i = 0; i < side * side; ++i) {
            const double truth = test::bisected_winding(cubic, place(i), 1e-15);
            wrong[0] += static_cast<int>(!(std::abs(ours[i] - truth) <= 1e-10));
            wrong[1] += static_cast<int>(!(std::abs(theirs[i] - truth) <= 1e-10));
        }
    }
    fmt::print(
        "1,000 cubics on 250 x 250 points, one thread\n  one-shot {:.3f} s, {} points off by over 1e-10; "
        "bisection {:.2f} s, {} off; ratio {:.1f}\n",
        seconds[0], wrong[0], seconds[1], wrong[1], seconds[1] / seconds[0]);
}

/// `radii` are the control points of a profile that rises evenly from z = 0 to 1.
void compare_revolution(const char* name, int degree, const std::vector<double>& radii) {
    constexpr int side = 800;
    constexpr int samples = 400;
    std::vector<Vec3> points;
    std::vector<double> breaks;
    for (std::size_t i = 0; i < radii.size(); ++i) {
        points.emplace_back(radii[i], 0, static_cast<double>(i) / (radii.size() - 1));
        if (i % degree == 0) {
            breaks.push_back(points.back().z());
        }
    }
    const gwn::Revolution vase{Spline::bezier(degree, points, breaks)};
    const Grid grid = Grid::around({Vec3(-0.7, -0.7, -0.2), Vec3(0.7, 0.7, 1.2)}, side);
    Slice plane;
    const double ours = best_time([&] {
        plane = slice(CsgNode(std::make_shared<const gwn::OrientedSurface>(
                                  make_oriented_surface(std::vector{vase.surface()}, {1e-5})),
                              grid.bounds()),
                      grid, 1, 0.05);
    });
    std::mt19937 random(1);
    std::vector<Vec3> places;
    std::vector<double> truths;
    double our_error = 0;
    for (int i = 0; i < samples; ++i) {
        const Vec3& at = places.emplace_back(grid.centre(0, static_cast<int>(random() % side)), 0.05, 0);
        places.back().z() = grid.centre(2, static_cast<int>(random() % side));
        const bool is_inside = at.z() > 0 && at.z() < 1 && at.head<2>().norm() < vase.profile.at(at.z()).position.x();
        truths.push_back(static_cast<int>(is_inside) + test::disc_winding(radii.front(), at) -
                         test::disc_winding(radii.back(), at - Vec3::UnitZ()));
        our_error += std::pow(plane.value_near(at) - truths.back(), 2) / samples;
    }
    // The loosest request at which quadrature is as accurate.
    double their_error = HUGE_VAL;
    double theirs = 0;
    const gwn::ParametricSurface surface = vase.surface();
    for (int decade = 0; decade < 10 && their_error > our_error; ++decade) {
        std::vector<double> misses(samples);
        theirs = best_time(
                     [&] {
                         for_each_index(samples, {}, [&](std::size_t i) {
                             misses[i] =
                                 test::integrated_winding(surface, places[i], std::pow(0.1, decade)) - truths[i];
                         });
                     },
                     2) *
                 side * side / samples;
        their_error = Eigen::Map<Eigen::VectorXd>(misses.data(), samples).squaredNorm() / samples;
    }
    fmt::print("  {}: one-shot {:.2f} s, RMS error {:.1e}; quadrature {:.0f} s, {:.1e}; ratio {:.0f}\n", name, ours,
               std::sqrt(our_error), theirs, std::sqrt(their_error), theirs / ours);
}

/// Half of the cases have roots, as in the paper.
class SosTally {
public:
    bool is_full() const { return cases_[0] + cases_[1] == 400; }

    /// `agrees` is given the roots that `solve` finds.
    void add(bool has_roots, const std::function<gwn::sos::CertifiedRoots()>& solve,
             const std::function<bool(const gwn::sos::CertifiedRoots&)>& agrees) {
        if (int& cases = cases_[has_roots ? 1 : 0]; cases < 200) {
            ++cases;
            gwn::sos::CertifiedRoots roots;
            seconds_ += best_time([&] { roots = solve(); }, 1);
            exact_ += static_cast<int>(roots.is_complete);
            agreeing_ += static_cast<int>(roots.is_complete && agrees(roots));
        }
    }

    void print(const char* name) const {
        fmt::print("  {}: {:.2f}% recovered exactly, {} of those {} agree, {:.1f} ms each\n", name, exact_ / 4.0,
                   agreeing_, exact_, seconds_ / 0.4);
    }

private:
    std::array<int, 2> cases_{};
    int exact_ = 0;
    int agreeing_ = 0;
    double seconds_ = 0;
};

void tally_rays() {
    std::mt19937 random(1);
    SosTally tally;
    std::vector<double> heights(4001);
    std::ranges::generate(heights, [i = 0]() mutable { return 1e-3 * i++; });
    while (!tally.is_full()) {
        // The fast finder sees the triangle from the ray, which then runs up the z axis.
        const gwn::BezierTriangle triangle{test::random_controls(random, 10)};
        const std::vector<Vec3> ray = test::random_controls(random, 2);
        const Affine view = Eigen::Quaterniond::FromTwoVectors(ray[1], Vec3::UnitZ()) * Eigen::Translation3d(-ray[0]);
        const auto crossings = [&](const gwn::OrientedSurface& shape) {
            const double zero = 0;
            std::vector<int> sums(heights.size() + 1);
            for (const gwn::Crossing& crossing :
                 shape.cross({gwn::Ticks({&zero, 1}), gwn::Ticks({&zero, 1}), gwn::Ticks(heights)}).crossings) {
                sums[crossing.level] += crossing.level > 0 ? crossing.sign : 0;
            }
            return sums;
        };
        std::vector<int> fast = crossings(make_oriented_surface(std::vector{triangle.surface()}, {0.1}).moved(view));
        const auto is_clear = [&] { return std::ranges::count(fast, 0) == std::ssize(fast); };
        const auto agrees = [&](const gwn::sos::CertifiedRoots& roots) {
            const gwn::OrientedSurface shape =
                make_oriented_surface(std::vector{triangle.surface()}, {1e-4}).moved(view);
            fast = crossings(shape);
            bool is_sharp = true;
            for (const gwn::sos::Root& root : roots.found) {
                const SurfacePoint hit = triangle.at(root.place);
                const int sign = ray[1].dot(hit.derivative.col(0).cross(hit.derivative.col(1))) > 0 ? 1 : -1;
                const double z = (view * hit.position).z();
                fast[gwn::Ticks(heights).count_below(z)] -= z > 0 ? sign : 0;
                is_sharp = is_sharp && shape.count_above({0, 0, z - 1e-7}) ==
                                           shape.count_above({0, 0, z + 1e-7}).value_or(99) + sign;
            }
            return is_sharp && is_clear();
        };
        tally.add(
            !is_clear(), [&] { return gwn::sos::line_roots(triangle, ray[0], ray[1]); }, agrees);
    }
    tally.print("ray and triangle");
}

void tally_curves(bool with_itself) {
    std::mt19937 random(1);
    SosTally tally;
    while (!tally.is_full()) {
        const std::vector<Vec3> first = test::random_controls(random, 4);
        const std::vector<Vec3> second = test::random_controls(random, with_itself ? 0 : 4);
        const std::vector<Vec2> fast = test::polyline_crossings(first, second);
        const auto is_known = [&](const gwn::sos::Root& root) {
            return std::ranges::any_of(fast, [&](const Vec2& place) { return (place - root.place).norm() < 1e-7; });
        };
        tally.add(
            !fast.empty(),
            [&] {
                return with_itself ? gwn::sos::projected_self_crossings(first)
                                   : gwn::sos::projected_crossings(first, second);
            },
            [&](const gwn::sos::CertifiedRoots& roots) {
                return roots.found.size() == fast.size() && std::ranges::all_of(roots.found, is_known);
            });
    }
    tally.print(with_itself ? "a curve with itself" : "two curves");
}

void print_error_by_edges() {
    std::mt19937 random(2);
    const std::vector surfaces{gwn::BezierTriangle{test::random_controls(random, 10)}.surface()};
    const Grid grid = Grid::around({-Vec3::Ones(), Vec3::Ones()}, 100);
    Eigen::VectorXd truth(grid.shape[1] * grid.shape[2]);
    for_each_index(truth.size(), {}, [&](std::size_t i) {
        const auto [j, k] = std::div(static_cast<int>(i), grid.shape[2]);
        truth[j * grid.shape[2] + k] =
            test::integrated_winding(surfaces[0], {0.1, grid.centre(1, j), grid.centre(2, k)}, 1e-9);
    });
    fmt::print(
        "A random cubic triangle on 10,000 points of a slice, against quadrature\n  tolerance  edges  RMS error  "
        "largest\n");
    for (const double tolerance : {1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7}) {
        const auto shape = std::make_shared<const gwn::OrientedSurface>(make_oriented_surface(surfaces, {tolerance}));
        const Slice plane = slice(CsgNode(shape, grid.bounds()), grid, 0, 0.1);
        const Eigen::VectorXd misses = Eigen::Map<const Eigen::VectorXd>(plane.values.data(), truth.size()) - truth;
        fmt::print("  {:9.0e}  {:5}  {:9.1e}  {:7.1e}\n", tolerance, gwn::edge_count(shape->boundary()),
                   misses.norm() / 100, misses.cwiseAbs().maxCoeff());
    }
}

}  // namespace

void run_paper() {
    compare_cubics();
    fmt::print("Surfaces of revolution on 800 x 800 points, all threads\n");
    compare_revolution("smooth", 3, {0.25, 0.9, 0.1, 0.35});
    compare_revolution("sharp", 1, {0.3, 0.3, 0.6, 0.15, 0.55, 0.1, 0.5, 0.2, 0.3});
    fmt::print("Sums of squares, 400 random cubic cases each\n");
    tally_rays();
    tally_curves(false);
    tally_curves(true);
    print_error_by_edges();
}

}  // namespace soapwire::bench

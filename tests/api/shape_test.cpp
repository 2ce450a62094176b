#include <soapwire/soapwire.h>

#include <atomic>
#include <numbers>

#include "modeling/io/files.h"
#include "tests/support/round_shapes.h"
#include "tests/support/surfaces.h"
#include "tests/support/test.h"

namespace soapwire::test {

namespace {

Shape unit_ball() {
    const auto ball = [](double u, double v) {
        return Point{std::cos(u) * std::cos(v), std::sin(u) * std::cos(v), std::sin(v)};
    };
    return Shape::from_function(ball, {0, 2 * std::numbers::pi}, {-std::numbers::pi / 2, std::numbers::pi / 2});
}

double volume_within(const Shape& shape) {
    return static_cast<double>(Voxels(shape, {{-2, -2, -2}, 0.02, {200, 200, 200}}).count()) * 8e-6;
}

}  // namespace

class ShapeTest : public QObject {
    Q_OBJECT

private slots:
    void smooth_patches_make_three_rings_a_ball() {
        ShapeOptions options;
        options.smooth = true;
        const Shape ball = Shape::read(sketch_file("rings.obj", ringed_ellipsoid(Vec3::Ones()).sketch), options);
        VERIFY_NEAR(volume_within(ball), 4 * std::numbers::pi / 3, 0.02);
        options.harmonic = true;
        VERIFY_ERROR(Shape::read(scratch("rings.obj"), options), "both smooth and harmonic");
    }

    void solid_options_apply_to_every_kind() {
        using std::numbers::pi;
        ShapeOptions options = ShapeOptions::solidify();
        options.thickness = 0.4;
        const Shape rod = Shape::from_curves({{{0, 0, -1}, {0, 0, 1}}}, options);
        VERIFY_NEAR(volume_within(rod), pi * 0.04 * (2 + 0.8 / 3), 5e-3);
        const Shape sheet = Shape::from_function(
            [](double u, double v) {
                return Point{u, v, 0};
            },
            {0, 1}, {0, 1}, options);
        VERIFY_NEAR(volume_within(sheet), 0.4 + pi * 0.04 * (2 + 0.8 / 3), 5e-3);
        QCOMPARE(Voxels(unite(rod, rod.transformed({{{1, 0, 0, 1}, {0, 1, 0, 0}, {0, 0, 1, 0}}})),
                        {{-2, -2, -2}, 0.1, {40, 40, 40}})
                     .pieces(),
                 2U);

        const std::vector<Point> corners{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        const std::vector<std::array<std::uint32_t, 3>> flipped{{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}};
        VERIFY_NEAR(volume_within(Shape::from_mesh(corners, flipped, ShapeOptions::solidify())), 1.0 / 6, 2e-3);
        options.shell = -1;
        VERIFY_ERROR(Shape::from_mesh(corners, flipped, options), "shell");
    }

    void every_kind_combines() {
        const Shape cube = Shape::read(sketch_file("cube.obj", unit_cube()));
        VERIFY_NEAR(volume_within(intersect(unit_ball(), cube)), std::numbers::pi / 6, 2e-3);
        const std::vector<Point> corners{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        const std::vector<std::array<std::uint32_t, 3>> faces{{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};
        const Shape corner = Shape::from_mesh(corners, faces);
        VERIFY_NEAR(volume_within(subtract(cube, corner)), 5.0 / 6, 2e-3);
        VERIFY_NEAR(volume_within(unite(cube, corner.transformed({{{-2, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}}))),
                    4.0 / 3, 2e-3);
        const Shape floor = Shape::unbounded(
            [](double u, double v) {
                return Point{u, v, 0};
            },
            cube.bounds(),
            [](double angle) {
                return Point{std::cos(angle), std::sin(angle), 0};
            });
        VERIFY_NEAR(floor.winding_number({3, 4, -5}), 0.5, 1e-9);
        const Shape film = Shape::from_curves({{corners[1], corners[2], corners[3], corners[1]}});
        VERIFY_NEAR(std::abs(film.winding_numbers(corners).front()), 0.125, 1e-12);
    }

    void an_export_has_the_voxels() {
        const VoxelGrid grid = VoxelGrid::around(unit_ball().bounds(), 20);
        export_volume(scratch("ball.npy"), unit_ball(), grid);
        const std::string bytes = read_bytes(scratch("ball.npy"));
        VERIFY_CONTAINS(bytes.substr(10, 118), "(20, 20, 20");
        QCOMPARE(bytes.size(), 128U + 8000);
        const Voxels voxels(unit_ball(), grid);
        for (int n = 0; n < 8000; ++n) {
            const std::array at{n / 400, n / 20 % 20, n % 20};
            const bool is_inside = std::hypot(at[0] - 9.5, at[1] - 9.5, at[2] - 9.5) < 10;
            QCOMPARE(bytes[128 + n], static_cast<char>(is_inside));
            QCOMPARE(voxels.inside(at[0], at[1], at[2]), is_inside);
        }
        QVERIFY(!voxels.inside(-1, 99, 5));
    }

    // Copying the tree at each step would take billions of allocations here, and nesting it would overflow the stack.
    void folds_over_very_many_shapes_work() {
        constexpr int count = 60'000;
        const std::vector<std::array<std::uint32_t, 3>> outward{{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};
        const std::vector<std::array<std::uint32_t, 3>> inward{{0, 1, 2}, {0, 3, 1}, {0, 2, 3}, {1, 3, 2}};
        const auto corner = [](double x, double size, const auto& faces) {
            return Shape::from_mesh(std::vector<Point>{{x, 0, 0}, {x + size, 0, 0}, {x, size, 0}, {x, 0, size}}, faces);
        };
        const std::array pieces{corner(0, 1, outward), corner(2, 1, outward), corner(-2, 1, inward)};
        Shape leftwards = pieces[2];
        Shape rightwards = pieces[2];
        Shape carved = corner(0, 9, outward);
        for (int i = 1; i < count; ++i) {
            leftwards = unite(leftwards, pieces[i == 777 ? 0 : 1 + i % 2], true);
            rightwards = unite(pieces[i == 777 ? 0 : 1 + i % 2], rightwards);
            carved = subtract(carved, pieces[i == 777 ? 0 : 1]);
        }
        const std::vector<Point> points{{0.1, 0.1, 0.1}, {1.1, 0.1, 0.1}, {2.1, 0.1, 0.1}};
        QCOMPARE(leftwards.winding_numbers(points), (std::vector<double>{1, 0, count / 2.0 - 1}));
        QCOMPARE(rightwards.winding_numbers(points), (std::vector<double>{1, 0, 1}));
        QCOMPARE(carved.winding_numbers(points), (std::vector<double>{0, 1, 0}));
        QCOMPARE(std::ssize(leftwards.warnings()), count / 2);
    }

    void a_thickened_shape_is_transformed_as_a_whole() {
        ShapeOptions options;
        options.thickness = 0.4;
        const Shape rod = Shape::from_curves({{{0, 0, -0.02}, {0, 0, 0.02}}}, options);
        const Shape stretched = rod.transformed({{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 8, 0}}});
        VERIFY_NEAR(stretched.bounds().high[0], 0.2, 1e-12);
        VERIFY_NEAR(stretched.bounds().high[2], 8 * 0.22, 1e-12);

        const std::array<std::array<double, 4>, 3> skew{{{2, 1, 3, 0.1}, {-1, 0.5, 4, 0}, {3, -2, 1, -0.2}}};
        const Shape skewed = rod.transformed(skew);
        const double determinant = 2 * (0.5 + 8) - (-1 - 12) + 3 * (2 - 1.5);
        VERIFY_NEAR(volume_within(skewed) / determinant, std::numbers::pi * 0.04 * (0.04 + 0.8 / 3), 1e-4);
        for (const double height : {0.199, 0.201}) {
            const auto image = [&](std::size_t row) { return skew[row][1] * height + skew[row][3]; };
            QCOMPARE(skewed.winding_number({image(0), image(1), image(2)}), height < 0.2 ? 1.0 : 0.0);
        }
    }

    void curves_in_memory_have_the_limits_of_a_file() {
        VERIFY_ERROR(Shape::from_curves(std::vector<std::vector<Point>>(1'000'001, {{0, 0, 0}, {1, 0, 0}})),
                     "limit of 1000000 curves");
        std::vector<std::vector<Point>> star(300);
        for (int i = 0; i < 300; ++i) {
            star[i] = {{0, 0, 0}, {std::cos(i), std::sin(i), 1}};
        }
        VERIFY_ERROR(Shape::from_curves(star), "300 curves meet");
    }

    void thickening_a_function_can_be_cancelled() {
        // The progress is told of every call of the function. Any report beyond those comes from the thickening.
        ShapeOptions options;
        options.thickness = 0.1;
        std::atomic<int> unanswered = 0;
        options.progress = [&](double /*share*/) {
            if (++unanswered > 100) {
                throw Error("cancelled");
            }
        };
        const auto sheet = [&](double u, double v) {
            --unanswered;
            return Point{u, v, 0};
        };
        VERIFY_ERROR(Shape::from_function(sheet, {0, 1}, {0, 1}, options), "cancelled");
    }

    void bad_input_is_an_error() {
        QVERIFY_THROWS_EXCEPTION(Error, Shape::read(scratch("missing.obj")));
        QVERIFY_THROWS_EXCEPTION(Error, Shape::from_curves({}));
        QVERIFY_THROWS_EXCEPTION(Error,
                                 Shape::from_function([](double, double) { return Point{NAN}; }, {0, 1}, {0, 1}));
        QVERIFY_THROWS_EXCEPTION(Error, Shape::from_function({}, {0, 1}, {0, 1}));
        QVERIFY_THROWS_EXCEPTION(Error, Shape::from_function([](double u, double v) { return Point{u, v}; }, {}, {0}));
        QVERIFY_THROWS_EXCEPTION(Error, Voxels(unit_ball(), {{}, -1, {1, 1, 1}}));
        QVERIFY_THROWS_EXCEPTION(Error, unit_ball().transformed({}));
    }
};

SOAPWIRE_SUITE(ShapeTest);

}  // namespace soapwire::test

#include "shape_test.moc"

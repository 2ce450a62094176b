#include <soapwire/soapwire.h>

#include <numbers>

#include "tests/support/shapes.h"
#include "tests/support/test.h"

// tests/api/python compares every option of a Sampler with the command line.
namespace soapwire::test {

class SamplerTest : public QObject {
    Q_OBJECT

private slots:
    void arrays_are_in_c_order() {
        const Shape cube = Shape::read(sketch_file("cube.obj", unit_cube()));
        const Sampler sampler(cube,
                              {.voxel_size = 0.5, .bounds = Bounds{{-1, 0, 0}, {1, 1.5, 1.25}}, .layer_height = 0.25});
        QCOMPARE(sampler.grid().shape, (std::array{4, 3, 5}));
        std::vector<std::uint8_t> inside(60, 7);
        std::vector<float> field(60, 7);
        sampler.voxels().copy_to(inside);
        QCOMPARE(sampler.field(field).layer_height(), 0.25);
        for (int n = 0; n < 60; ++n) {
            const int expected = n / 15 >= 2 && n / 5 % 3 < 2 && n % 5 < 4 ? 1 : 0;
            QCOMPARE(inside[n], expected);
            VERIFY_NEAR(field[n], expected, 1e-6);
        }
        VERIFY_ERROR(sampler.field(std::span(field).first(59)), "60 voxels");
        VERIFY_ERROR(sampler.voxels().copy_to(std::span(inside).first(59)), "60 voxels");
    }

    void a_function_is_meshed_without_sources() {
        using std::numbers::pi;
        const auto ball = [](double u, double v) {
            return Point{std::cos(u) * std::cos(v), std::sin(u) * std::cos(v), std::sin(v)};
        };
        const Shape shape = Shape::from_function(ball, {0, 2 * pi}, {-pi / 2, pi / 2});
        const Sampler sampler(shape, {.resolution = 40});
        const SampledMesh mesh = sampler.mesh(0.0);
        double volume = 0;
        for (const auto& [a, b, c] : mesh.triangles) {
            volume +=
                Vec3(mesh.vertices[a].data()).dot(Vec3(mesh.vertices[b].data()).cross(Vec3(mesh.vertices[c].data())));
        }
        VERIFY_NEAR(volume / 6, 4 * pi / 3, 0.02);
        QCOMPARE(sampler.report(mesh.voxels).pieces, 1U);
        QVERIFY(!sampler.report(mesh.voxels).lost);
        VERIFY_ERROR(shape.loops(), "made from a function");
        VERIFY_ERROR(Sampler(shape, {.resolution = 0}), "resolution");
        VERIFY_ERROR(Sampler(shape, {.layer_height = -1}), "layer height");
    }

    void a_project_keeps_its_settings_unless_overridden() {
        const auto rod_with = [](double thickness) {
            return Sampler(Shape::from_curves({{{0, 0, 0}, {0, 0, 1}}}, {.thickness = thickness}));
        };
        rod_with(0.2).write(scratch("rod.soapwire"), {});
        ShapeOptions options{.thickness = 0.6};
        VERIFY_NEAR(Shape::read(scratch("rod.soapwire"), options).bounds().high[0], 0.1, 1e-12);
        options.overrides = {Setting::thickness};
        VERIFY_NEAR(Shape::read(scratch("rod.soapwire"), options).bounds().high[0], 0.3, 1e-12);
    }

    // These forms would stop compiling if an overload or a member were added in the wrong place.
    void code_for_the_first_release_compiles() {
        const Shape cube = Shape::read(sketch_file("cube.obj", unit_cube()), {1e-3, 0.0, false});
        const auto [origin, voxel_size, shape] = Voxels(cube, {}).grid();
        QCOMPARE(voxel_size, 1.0);
        void (*const write)(const std::filesystem::path&, const Shape&, const VoxelGrid&, const ExportOptions&) =
            export_volume;
        write(scratch("cube.npy"), cube, {origin, voxel_size, shape}, {true, false, false, {}});
        QCOMPARE(std::filesystem::file_size(scratch("cube.npy")), 128 + sizeof(float));
    }
};

SOAPWIRE_SUITE(SamplerTest);

}  // namespace soapwire::test

#include "sampler_test.moc"

#include <atomic>

#include <soapwire/soapwire.h>

#include "modeling/io/volumes/volume_export.h"
#include "modeling/network/join.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class CancelTest : public QObject {
    Q_OBJECT

    /// One wavy ring, whose single patch takes many solves.
    static Sketch wavy_ring() {
        Polyline ring;
        for (int i = 0; i <= 200; ++i) {
            const double angle = 2 * std::numbers::pi * (i % 200) / 200;
            ring.emplace_back(std::cos(angle), std::sin(angle), 0.6 * std::sin(3 * angle));
        }
        return {{ring}, {}};
    }

    /// Cancels at its `last` call, which must come before the job reports that it is done.
    static Progress cancelling_at(int last) {
        return [last, calls = std::make_shared<int>(0)](double share) {
            if (share < 1 && ++*calls >= last) {
                throw Cancelled();
            }
        };
    }

private slots:
    void a_single_patch_is_cancelled_while_it_is_solved() {
        const Network network = join(wavy_ring());
        for (const PatchKind kind : {PatchKind::minimal, PatchKind::harmonic}) {
            QVERIFY_THROWS_EXCEPTION(Cancelled,
                                     span_loops(network, find_loops(network), {kind, 1e-5}, cancelling_at(4)));
        }
    }

    void a_slice_is_cut_into_parts_along_every_axis() {
        const Solid solid = make_solid(join(unit_cube()));
        const Grid grid = Grid::around(Box3(Vec3(-1, -2, -3), Vec3(2, 2, 2)), 100);
        for (int axis = 0; axis < 3; ++axis) {
            std::set<double> shares;
            const Slice plane =
                slice(solid, grid, axis, 0.5, {Method::one_shot, [&](double share) { shares.insert(share); }});
            QVERIFY(shares.size() > 6);
            for (int i = 0; i < grid.shape[plane.first_axis()]; ++i) {
                for (int j = 0; j < grid.shape[plane.second_axis()]; ++j) {
                    const Vec2 place(grid.centre(plane.first_axis(), i), grid.centre(plane.second_axis(), j));
                    QCOMPARE(plane.value(i, j), place.minCoeff() > 0 && place.maxCoeff() < 1 ? 1.0 : 0.0);
                }
            }
            QVERIFY_THROWS_EXCEPTION(Cancelled, slice(solid, grid, axis, 0.5, {Method::one_shot, cancelling_at(3)}));
        }
    }

    void an_export_is_cancelled_while_it_is_written() {
        const Solid solid = make_solid(join(unit_cube()));
        for (const char* const name :
             {"cancelled.npy", "cancelled.nrrd", "cancelled.vdb", "cancelled.vox", "cancelled.stl"}) {
            std::atomic<bool> is_sampled = false;
            const auto progress = [&](double /*share*/) {
                if (is_sampled) {
                    throw Cancelled();
                }
            };
            VolumeOutput output(scratch(name));
            QVERIFY_THROWS_EXCEPTION(Cancelled,
                                     output.write(solid, Grid::around(solid.bounds(), 128),
                                                  {false, {Method::one_shot, progress}, [&] { is_sampled = true; }}));
            QVERIFY(!exists(scratch(name)));
        }
    }

    void the_library_is_cancelled_while_it_makes_a_shape() {
        ShapeOptions options;
        options.progress = cancelling_at(5);
        QVERIFY_THROWS_EXCEPTION(Cancelled, Shape::read(sketch_file("ring.obj", wavy_ring()), options));
        options.progress = cancelling_at(2);
        QVERIFY_THROWS_EXCEPTION(
            Cancelled, Shape::from_curves({{{1, 0, 0}, {0, 1, 1}, {-1, 0, 0}, {0, -1, 1}, {1, 0, 0}}}, options));
        const auto saddle = [](double u, double v) { return Point{u, v, u * v}; };
        options.progress = cancelling_at(5);
        QVERIFY_THROWS_EXCEPTION(Cancelled, Shape::from_function(saddle, {-1, 1}, {-1, 1}, options));

        int calls = 0;
        options.progress = [&](double /*share*/) { ++calls; };
        const Shape shape = Shape::from_function(saddle, {-1, 1}, {-1, 1}, options);
        calls = 0;
        QVERIFY(shape.winding_number({0.3, 0.2, 0.0599}) > 0.4);
        QCOMPARE(calls, 0);
    }
};

SOAPWIRE_SUITE(CancelTest);

}  // namespace soapwire::test

#include "cancel_test.moc"

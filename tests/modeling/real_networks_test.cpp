#include "modeling/io/curves/cycle.h"
#include "modeling/io/read.h"
#include "modeling/network/join.h"
#include "modeling/volume/voxelize.h"
#include "tests/support/films.h"
#include "tests/support/recall.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class RealNetworksTest : public QObject {
    Q_OBJECT

    static Solid with_longest_loops_open(const char* name) {
        const Network network = read_network(data_files("networks", name).at(0));
        LoopOptions options;
        options.open = longest_loops(network, find_loops(network).loops);
        return make_solid(network, options);
    }

private slots:
    void initTestCase() {
        if (data_files("networks", ".curve").empty() || vr_sketches().empty()) {
            QSKIP("The real networks and VR sketches are not in SOAPWIRE_DATA.");
        }
    }

    void the_reference_loops_are_found() { QVERIFY(reference_recall().share() >= 0.95); }

    void the_artists_patches_are_found() {
        const Recall from_graphs = artists_recall(".json");
        QVERIFY(from_graphs.share() >= 0.88);
        QVERIFY(from_graphs.loops <= 1.25 * from_graphs.cycles);
        QVERIFY(artists_recall(".curves").share() >= 0.7);
    }

    void networks_that_meet_exactly_are_left_as_they_are() {
        for (const std::filesystem::path& path : data_files("networks", ".curve")) {
            const Sketch sketch = read_sketch(path);
            const Network network = read_network(path);
            QCOMPARE(network.curves.size(), sketch.strokes.size());
            for (std::size_t i = 0; i < sketch.strokes.size(); ++i) {
                // A stroke that goes out and comes back the same way is one curve, travelled twice.
                QVERIFY2(network.trace(network.routes[i]) == sketch.strokes[i], path.c_str());
            }
        }
    }

    void vr_sketches_give_sound_solids() {
        for (const std::filesystem::path& path : vr_sketches()) {
            const Solid solid = make_solid(read_network(path));
            QVERIFY2(unsoundness(solid.network, solid.loops).empty(), path.c_str());
            QVERIFY2(voxelize(solid, Grid::around(solid.bounds(), 48)).count() > 0, path.c_str());
        }
    }

    void no_smooth_patch_shoots_out_of_a_sketch() {
        for (const char* ending : {".curve", ".curves", ".obj"}) {
            for (const std::filesystem::path& path : data_files("sketches", ending)) {
                const Network network = read_network(path);
                const Solid solid = make_solid(network, {}, {PatchKind::smooth});
                QVERIFY2((solid.bounds().sizes().array() < 1.3 * network.bounds().sizes().array()).all(), path.c_str());
            }
        }
    }

    void pose_scale_and_order_change_no_loop() {
        for (const std::filesystem::path& path : data_files("networks", ".curve")) {
            // The frame's hole may run along any axis: a true tie.
            QVERIFY2(path.stem() == "frame" || share_kept_when_shuffled(path) == 1, path.c_str());
        }
    }

    void turning_or_skipping_changes_no_voxel_data() {
        QTest::addColumn<QString>("path");
        for (const std::filesystem::path& path : data_files("networks", ".curve")) {
            QTest::newRow(path.stem().c_str()) << path.c_str();
        }
    }

    void turning_or_skipping_changes_no_voxel() {
        QFETCH(QString, path);
        const Sketch sketch = read_sketch(path.toStdString());
        Eigen::Affine3d turn = Eigen::Affine3d::Identity();
        turn.linear() << 0, 0, 1, 1, 0, 0, 0, 1, 0;
        const Network network = join(sketch);
        const std::vector<Loop> loops = find_loops(network).loops;
        QCOMPARE(unsoundness(network, loops), "");
        for (const std::vector<LoopId>& open : {std::vector<LoopId>(), longest_loops(network, loops)}) {
            LoopOptions options;
            options.open = open;
            const Solid upright = make_solid(network, options);
            const Solid turned = make_solid(join(moved(sketch, turn)), options);
            const Volume volume = voxelize(upright, Grid::around(upright.bounds(), 96));
            const Volume other = voxelize(turned, Grid::around(turned.bounds(), 96));
            const Volume unskipped = sample_field(upright, volume.grid(), [](const FieldSlab&) {});
            QVERIFY(volume.count() > 0);
            QCOMPARE(count_wrong(volume, [&](int i, int j, int k) { return unskipped.inside(i, j, k); }), 0);
            QCOMPARE(count_wrong(volume, [&](int i, int j, int k) { return other.inside(k, i, j); }), 0);
        }
    }

    void skipping_changes_no_voxel_of_long_columns() {
        for (const char* const name : {"enterprise.curve", "Roadster.curve", "hand2.curve", "CAD_misc2.curve"}) {
            const Solid solid = with_longest_loops_open(name);
            // Walls of 8 voxels through a fine grid, where long stretches lie near one half.
            for (const int axis : {0, 1}) {
                Grid grid = Grid::around(solid.bounds(), 1500);
                grid.origin[axis] = grid.centre(axis, grid.shape[axis] / 2);
                grid.shape[axis] = 8;
                const Volume unskipped = sample_field(solid, grid, [](const FieldSlab&) {});
                QVERIFY(unskipped.count() > 0);
                QCOMPARE(
                    count_wrong(voxelize(solid, grid), [&](int i, int j, int k) { return unskipped.inside(i, j, k); }),
                    0);
            }
        }
    }

    void open_models_equal_summed_solid_angles() {
        for (const char* const name : {"enterprise.curve", "hand2.curve", "bug.curve"}) {
            const Solid solid = with_longest_loops_open(name);
            const SurfaceMesh mesh = tessellate(solid, 12);
            int compared = 0;
            for (const Vec3& point : random_points(solid.bounds(), 100)) {
                if (clearance(mesh, point) > 0) {
                    ++compared;
                    VERIFY_NEAR(winding_number(solid, point), summed_solid_angles(mesh, point), 1e-9);
                    VERIFY_NEAR(winding_number(solid, point, Method::arrangement), summed_solid_angles(mesh, point),
                                1e-9);
                }
            }
            QVERIFY2(compared >= 20, name);
        }
    }

    void descent_finds_next_to_no_area_to_remove() {
        int patches = 0;
        int slack = 0;
        for (const std::filesystem::path& cycles : data_files("networks", ".cycle")) {
            const Network network = join(read_sketch(std::filesystem::path(cycles).replace_extension(".curve")));
            LoopOptions options;
            options.given = read_cycle(cycles, network);
            const SurfaceMesh mesh = tessellate(make_solid(network, options, {PatchKind::minimal, 1e-4}));
            for (const double share : areas_lost_in_descent(mesh)) {
                ++patches;
                slack += static_cast<int>(share >= 5e-4);
            }
        }
        qInfo("%d of %d patches lose 0.05%% or more", slack, patches);
        QVERIFY(patches > 1000 && slack <= patches / 100);
    }

    void the_frame_is_exact_at_any_scale_and_place() {
        // A cube of side 4 around one of side 2, joined at the corners. The hole may run along any axis.
        const std::filesystem::path path = data_files("networks", "frame.curve").at(0);
        for (const Eigen::Affine3d& pose : {Eigen::Affine3d::Identity(), Eigen::Affine3d(Eigen::Scaling(1e-5)),
                                            Eigen::Affine3d(Eigen::Translation3d(1e6, 1e6, 1e6))}) {
            const Solid solid = make_solid(join(moved(read_sketch(path), pose)));
            const Volume volume = voxelize(solid, Grid::around(solid.bounds(), 20));
            std::int64_t fewest = volume.grid().size();
            for (int axis = 0; axis < 3; ++axis) {
                fewest =
                    std::min(fewest, count_wrong(volume, [&](int i, int j, int k) {
                                 const Eigen::Array3i out = (2 * Eigen::Array3i(i, j, k) - 19).abs();
                                 return std::max(out[(axis + 1) % 3], out[(axis + 2) % 3]) >= std::max(10, out[axis]);
                             }));
            }
            QCOMPARE(fewest, 0);
        }
    }
};

SOAPWIRE_SUITE(RealNetworksTest);

}  // namespace soapwire::test

#include "real_networks_test.moc"

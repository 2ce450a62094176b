#include <rapidcheck.h>
#include <tbb/task_arena.h>

#include "modeling/csg/csg_sampling.h"
#include "modeling/io/project/project.h"
#include "modeling/network/join.h"
#include "modeling/scene/edit/tree.h"
#include "modeling/scene/evaluated_scene.h"
#include "modeling/volume/voxelize.h"
#include "tests/support/referees.h"
#include "tests/support/scenes.h"
#include "tests/support/surfaces.h"
#include "tests/support/test.h"

namespace soapwire::test {

namespace {

double any_between(double low, double high) {
    return std::lerp(low, high, *rc::gen::resize(100, rc::gen::inRange(0, 100'003)) / 100'003.0);
}

Vec3 any_vector() {
    return Vec3::NullaryExpr([] { return any_between(-1, 1); });
}

Affine any_pose() {
    const Vec3 shift = any_vector();
    const Vec3 turn = any_vector();
    return Eigen::Translation3d(shift) * Eigen::AngleAxisd(3 * turn.norm(), (turn + Vec3(0, 0, 1e-3)).normalized());
}

/// A globe or a torus, bent a little.
Sketch any_closed_sketch() {
    Sketch sketch = (*rc::gen::arbitrary<bool>() ? globe(*rc::gen::inRange(4, 7), 4) : torus(8, 4, 3)).sketch;
    const Vec3 bend = 0.04 * any_vector();
    for (Polyline& stroke : sketch.strokes) {
        std::ranges::for_each(stroke, [&](Vec3& point) { point += bend.cwiseProduct(point.reverse().cwiseAbs2()); });
    }
    return sketch;
}

TriangleMesh any_soup() {
    TriangleMesh mesh;
    for (std::uint32_t count = *rc::gen::inRange(1U, 12U), i = 0; i < 3 * count; i += 3) {
        mesh.vertices.insert(mesh.vertices.end(), {any_vector(), any_vector(), any_vector()});
        mesh.triangles.push_back({i, i + 1, i + 2});
    }
    return mesh;
}

CsgNode any_body() {
    if (*rc::gen::arbitrary<bool>()) {
        return CsgNode(make_solid(join(any_closed_sketch()))).moved(any_pose());
    }
    TriangleMesh open = box_mesh(-Vec3::Ones(), Vec3::Ones());
    open.triangles.resize(*rc::gen::inRange(9U, 13U));
    return CsgNode(make_solid(ImportedSurface(open))).moved(any_pose());
}

const Box3 stage(Vec3::Constant(-2.5), Vec3::Constant(2.5));

bool is_same_volume(const CsgNode& a, const Volume& expected) {
    return count_wrong(voxelize(a, expected.grid()), [&](int i, int j, int k) { return expected.inside(i, j, k); }) ==
           0;
}

}  // namespace

class PropertiesTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { qputenv("RC_PARAMS", "seed=1 max_success=25 noshrink=1"); }

    void moving_scaling_and_reordering_change_nothing() {
        QVERIFY(rc::check([] {
            const Sketch sketch = any_closed_sketch();
            const Affine pose = Eigen::Scaling(std::pow(10, any_between(-4, 4))) * any_pose();
            Sketch other = moved(sketch, pose);
            std::ranges::shuffle(other.strokes, std::mt19937(*rc::gen::arbitrary<unsigned>()));
            std::reverse(other.strokes[0].begin(), other.strokes[0].end());
            const Solid before = make_solid(join(sketch));
            const Solid after = make_solid(join(other));
            for (const Vec3& point : random_points(before.bounds(), 100)) {
                RC_ASSERT(winding_number(before, point) == winding_number(after, pose * point));
            }
        }));
    }

    void reversing_negates() {
        QVERIFY(rc::check([] {
            const ImportedSurface imported(
                any_soup(), {{gwn::BezierTriangle{{any_vector(), any_vector(), any_vector(), any_vector(), any_vector(),
                                                   any_vector()}}}});
            const Solid front = make_solid(ImportedSurface(imported));
            const Solid back = make_solid(ImportedSurface(imported.flipped()));
            for (const Vec3& point : random_points(imported.bounds(), 50)) {
                RC_ASSERT(std::abs(winding_number(front, point) + winding_number(back, point)) < 1e-10);
            }
        }));
    }

    void closed_shapes_give_whole_numbers() {
        QVERIFY(rc::check([] {
            // The faces are kept apart, so the whole number must come out of their rims' terms.
            const TriangleMesh box = box_mesh(Vec3::Zero(), Vec3::Ones());
            std::vector<Vec3> corners(8);
            std::ranges::generate(corners, any_vector);
            TriangleMesh loose;
            for (std::uint32_t i = 0; const auto& [a, b, c] : box.triangles) {
                loose.vertices.insert(loose.vertices.end(), {corners[a], corners[b], corners[c]});
                loose.triangles.push_back({i, i + 1, i + 2});
                i += 3;
            }
            for (const Vec3& point : random_points(bounds_of(corners), 20)) {
                RC_ASSERT(std::abs(winding_number(gwn::make_oriented_surface(loose), point) -
                                   winding_number(gwn::make_oriented_surface(welded(loose)), point)) < 1e-10);
                RC_ASSERT(std::abs(std::remainder(winding_number(gwn::make_oriented_surface(loose), point), 1)) <
                          1e-10);
            }
        }));
    }

    void booleans_obey_the_laws_of_sets() {
        QVERIFY(rc::check([] {
            const CsgNode a = any_body();
            const CsgNode b = any_body();
            const CsgNode c = any_body();
            const auto is_law = [](const CsgNode& left, const CsgNode& right) {
                return is_same_volume(left, voxelize(right, Grid::around(stage, 24)));
            };
            using enum Operation;
            RC_ASSERT(is_law({unite, {a, b}}, {unite, {b, a}}) && is_law({intersect, {a, a}}, a));
            RC_ASSERT(is_law({intersect, {a, {unite, {b, c}}}}, {unite, {{intersect, {a, b}}, {intersect, {a, c}}}}));
            RC_ASSERT(is_law({subtract, {a, {unite, {b, c}}}}, {intersect, {{subtract, {a, b}}, {subtract, {a, c}}}}));
            RC_ASSERT(voxelize(CsgNode(subtract, {a, a}), Grid::around(stage, 24)).count() == 0);
        }));
    }

    void a_saved_project_gives_the_same_numbers() {
        QVERIFY(rc::check([] {
            const ShapeSource soup{std::make_shared<const ImportedSurface>(any_soup())};
            Scene scene = with_source(scene_of({any_closed_sketch(), unit_cube()}), NodeId{2}, soup);
            scene.find(NodeId{1})->placement = Placement::from(any_pose());
            scene.root.blend = *rc::gen::arbitrary<bool>();
            save_project(scratch("any.soapwire"), scene);
            const std::vector<Vec3> points = random_points(stage, 100);
            RC_ASSERT(winding_numbers(*evaluate_scene(settled(read_project(scratch("any.soapwire")))).csg, points) ==
                      winding_numbers(*evaluate_scene(settled(scene)).csg, points));
        }));
    }

    void the_number_of_threads_changes_nothing() {
        QVERIFY(rc::check([] {
            const Network network = join(any_closed_sketch());
            LoopOptions options;
            options.open = {LoopId{0}};
            const auto field = [&] {
                std::vector<float> values;
                sample_field(
                    make_solid(network, options), Grid::around(stage, 40),
                    [&](const FieldSlab& slab) { values.insert(values.end(), slab.values.begin(), slab.values.end()); },
                    {Method::interpolated, {}});
                return values;
            };
            const bool is_same = tbb::task_arena(1).execute(field) == field();
            RC_ASSERT(is_same);
        }));
    }
};

SOAPWIRE_SUITE(PropertiesTest);

}  // namespace soapwire::test

#include "properties_test.moc"

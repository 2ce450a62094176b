#include "modeling/scene/edit/sweeps.h"

#include <numbers>

#include "modeling/scene/edit/curves.h"
#include "modeling/scene/edit/moves.h"
#include "modeling/scene/edit/primitives.h"
#include "modeling/scene/edit/sizing.h"
#include "modeling/scene/edit/tree.h"
#include "modeling/scene/evaluated_scene.h"
#include "tests/support/round_shapes.h"
#include "tests/support/scenes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

using std::numbers::pi;

std::set<CurveId> all_curves(const EditableSketch& sketch) {
    std::set<CurveId> all;
    for (std::size_t i = 0; i < sketch.network.curves.size(); ++i) {
        all.insert(CurveId{i});
    }
    return all;
}

EditableSketch defined(const CurveDefinition& definition) {
    CurveSet curves;
    curves.add(definition);
    return add_curves({}, curves);
}

double smooth_volume(const EditableSketch& sketch) {
    return enclosed_volume(make_solid(sketch.network, {{}, {}, sketch.choices}, {PatchKind::smooth}));
}

EditableSketch about_z(const EditableSketch& profile) {
    return revolve(profile, all_curves(profile), {Vec3::Zero(), Vec3::UnitZ()});
}

}  // namespace

class SweepsTest : public QObject {
    Q_OBJECT

private slots:
    void primitives_have_their_sizes_and_volumes() {
        const std::array<double, 5> volumes{3 * 4, 2 * pi, 3 * pi, pi, 2 * pi * pi * 1.5 * 0.25 * 0.75};
        for (std::size_t kind = 0; kind < volumes.size(); ++kind) {
            for (const int up : {1, 2}) {
                Vec3 sizes(4, 3, 3);
                sizes[up] = 1;
                const Scene scene =
                    settled(add_node({}, make_primitive(static_cast<Primitive>(kind), sizes, {1, 1, 1}, up)));
                const EvaluatedShape shape = evaluate_scene(scene).shapes.front();
                VERIFY_NEAR(enclosed_volume(*shape.solid) * shape.transform.linear().determinant() / volumes[kind], 1,
                            0.005);
                VERIFY_NEAR((scene.bounds().sizes() - sizes).norm(), 0, 1e-9);
                VERIFY_NEAR(scene.bounds().min()[up], 1, 1e-9);
            }
        }
        VERIFY_ERROR(make_primitive(Primitive::torus, {4, 4, 3}, Vec3::Zero(), 2), "hole");
    }

    void revolutions_have_the_volumes_of_pappus() {
        VERIFY_NEAR(smooth_volume(about_z(defined(CurveDefinition::circle({3, 0, 0}, Vec3::UnitX(), Vec3::UnitZ())))) /
                        (6 * pi * pi),
                    1, 0.005);
        VERIFY_NEAR(
            smooth_volume(about_z(defined({CurveDefinition::Kind::arc, {{0, 0, -1}, {1, 0, 0}, {0.01, 0, 1}}}))) /
                (4 * pi / 3),
            1, 0.01);
        const EditableSketch step =
            add_strokes({}, {{{0, 0, 0}, {2, 0, 0}, {2, 0, 1}, {1, 0, 1}, {1, 0, 3}, {0, 0, 3}}});
        VERIFY_NEAR(smooth_volume(about_z(step)) / (6 * pi), 1, 0.005);
        VERIFY_ERROR(about_z(add_strokes({}, {{{-1, 0, 0}, {1, 0, 1}}})), "crosses the axis");
    }

    void extrusions_are_prisms() {
        const EditableSketch ell =
            add_strokes({}, {{{0, 0, 0}, {2, 0, 0}, {2, 1, 0}, {1, 1, 0}, {1, 2, 0}, {0, 2, 0}, {0, 0, 0}}});
        VERIFY_NEAR(smooth_volume(extrude(ell, all_curves(ell), {0.5, 0, 2})), 6, 1e-9);
        const EditableSketch ring = defined(CurveDefinition::circle(Vec3::Zero(), Vec3::UnitX(), Vec3::UnitY()));
        VERIFY_NEAR(smooth_volume(extrude(ring, all_curves(ring), {0, 0, 40})) / (40 * pi), 1, 0.002);
        const EditableSketch half = add_strokes(
            defined({CurveDefinition::Kind::arc, {{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}}}), {{{-1, 0, 0}, {1, 0, 0}}});
        VERIFY_NEAR(smooth_volume(extrude(half, all_curves(half), {0, 0, 2})) / pi, 1, 0.002);
    }

    void a_circle_of_a_revolution_takes_its_profiles_along() {
        const EditableSketch vase =
            about_z(defined({CurveDefinition::Kind::spline, {{1, 0, 0}, {2, 0, 1}, {1, 0, 2}}}));
        const std::size_t belly = definitions_at(vase, {curve_near(vase, {1.9, 0.6, 1})}).at(0);
        const EditableSketch wide = redefine_curve(vase, belly, vase.definitions[belly].with_radius(3));
        const Polyline profile =
            CurveDefinition{CurveDefinition::Kind::spline, {{1, 0, 0}, {3, 0, 1}, {1, 0, 2}}}.points();
        for (const Curve& curve : wide.network.curves) {
            for (const Vec3& point : curve.points) {
                QVERIFY(lies_along(profile, {point.head<2>().norm(), 0, point.z()}));
            }
        }
        double revolved = 0;
        for (std::size_t i = 1; i < profile.size(); ++i) {
            const Vec3 middle = (profile[i - 1] + profile[i]) / 2;
            revolved += pi * middle.x() * middle.x() * (profile[i].z() - profile[i - 1].z());
        }
        // The circles are still three, so each patch turns through more than a right angle along the profile.
        VERIFY_NEAR(smooth_volume(wide) / revolved, 1, 0.02);
        QCOMPARE(definitions_at(wide, all_curves(wide)).size(), vase.definitions.size());
    }

    void a_definition_follows_its_ends_and_ends_with_a_bend() {
        const EditableSketch spline = defined({CurveDefinition::Kind::spline, {{0, 0, 0}, {1, 1, 0}, {2, 0, 0}}});
        const EditableSketch longer = move_junctions(spline, {junction_near(spline, {2, 0, 0})}, {1, 0, 0});
        QCOMPARE(definitions_at(longer, all_curves(longer)).size(), 1U);
        QVERIFY(lies_along(longer.network.curves.front().points, {1, 1, 0}));
        const EditableSketch bent = move_point(spline, CurveId{0}, {0.5, 0.7, 0}, {0, 0, 1});
        QVERIFY(definitions_at(bent, all_curves(bent)).empty());
    }

    void a_turned_shape_is_not_sheared_to_a_size() {
        Scene scene = scene_of({unit_cube()});
        VERIFY_NEAR(volume_of(resized(scene, NodeId{1}, {2, 1, 3})), 6, 1e-9);
        scene.root.children.front().placement.rotate.z() = 30;
        VERIFY_ERROR(resized(scene, NodeId{1}, {5, 1, 1}), "turned");
    }
};

SOAPWIRE_SUITE(SweepsTest);

}  // namespace soapwire::test

#include "sweeps_test.moc"

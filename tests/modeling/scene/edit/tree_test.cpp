#include "modeling/scene/edit/tree.h"

#include "tests/support/scenes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class TreeTest : public QObject {
    Q_OBJECT

    const Scene pair_ = scene_of({unit_cube(), box({0.5, 0, 0}, {2, 1, 1})});
    const NodeId cube_{1};
    const NodeId bar_{2};

private slots:
    void groups_combine_in_the_order_given() {
        VERIFY_NEAR(volume_of(pair_), 2.0, 1e-9);
        VERIFY_NEAR(volume_of(group_nodes(pair_, {cube_, bar_}, Operation::intersect)), 0.5, 1e-9);
        VERIFY_NEAR(volume_of(group_nodes(pair_, {cube_, bar_}, Operation::subtract)), 0.5, 1e-9);
        VERIFY_NEAR(volume_of(group_nodes(pair_, {bar_, cube_}, Operation::subtract)), 1.0, 1e-9);
    }

    void hidden_and_removed_shapes_leave_the_result() {
        Scene scene = pair_;
        scene.find(bar_)->hidden = true;
        VERIFY_NEAR(volume_of(scene), 1.0, 1e-9);
        VERIFY_NEAR(volume_of(remove_nodes(pair_, {cube_})), 1.5, 1e-9);
    }

    void a_copy_moves_alone() {
        const Scene scene =
            transform_nodes(duplicate_nodes(pair_, {cube_}), {next_id(pair_)}, Affine(Eigen::Translation3d(0, 3, 0)));
        VERIFY_NEAR(volume_of(scene), 3.0, 1e-9);
        QVERIFY(scene.find(next_id(pair_))->name != scene.find(cube_)->name);
    }

    void nodes_stay_in_place_when_they_change_groups() {
        const NodeId group = next_id(pair_);
        const Scene turned = transform_nodes(
            group_nodes(pair_, {cube_}, Operation::unite), {group},
            Affine(Eigen::Translation3d(1, 2, 3) * Eigen::AngleAxisd(0.7, Vec3(1, 2, 2) / 3) * Eigen::Scaling(2.0)));
        QVERIFY(move_nodes(turned, {bar_}, group).transform(bar_).isApprox(Affine::Identity()));
        QVERIFY(ungroup(turned, group).transform(cube_).isApprox(turned.transform(cube_)));
        QVERIFY_THROWS_EXCEPTION(Error, move_nodes(turned, {group}, group));
    }
};

SOAPWIRE_SUITE(TreeTest);

}  // namespace soapwire::test

#include "tree_test.moc"

#include "modeling/network/join.h"
#include "modeling/volume/voxelize.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class BodyTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        LoopOptions options;
        options.open = {LoopId{2}};
        a_ = make_solid(join(globe(6, 3).sketch), options);
        b_ = make_solid(join(box({-0.3, -0.4, -0.2}, {1.3, 0.7, 1.1})), options);
        grid_ = Grid::around(a_.bounds().merged(b_.bounds()), 23);
    }

    void booleans_are_the_set_operations_on_the_voxels() {
        const Volume a = voxelize(a_, grid_);
        const Volume b = voxelize(b_, grid_);
        const auto wrong = [&](Operation operation, bool (*rule)(bool, bool)) {
            return count_wrong(voxelize(CsgNode(operation, {a_, b_}), grid_),
                               [&](int i, int j, int k) { return rule(a.inside(i, j, k), b.inside(i, j, k)); });
        };
        QCOMPARE(wrong(Operation::unite, [](bool x, bool y) { return x || y; }), 0);
        QCOMPARE(wrong(Operation::intersect, [](bool x, bool y) { return x && y; }), 0);
        QCOMPARE(wrong(Operation::subtract, [](bool x, bool y) { return x && !y; }), 0);
    }

    void fields_are_those_of_the_paper_when_blended() {
        const auto values = [&](const CsgNode& csg) {
            const Slice plane = slice(csg, grid_, 0, 0.2);
            return Eigen::ArrayXd(Eigen::ArrayXd::Map(plane.values.data(), static_cast<int>(plane.values.size())));
        };
        const Eigen::ArrayXd a = values(a_);
        const Eigen::ArrayXd b = values(b_);
        QVERIFY(values(CsgNode(Operation::unite, {a_, b_}, true)).isApprox(a + b));
        QVERIFY(values(CsgNode(Operation::intersect, {a_, b_}, true)).isApprox(a * b));
        QVERIFY(values(CsgNode(Operation::subtract, {a_, b_, b_}, true)).isApprox(a * (1 - b) * (1 - b)));
        QVERIFY(values(CsgNode(Operation::unite, {a_, b_})).isApprox(a.max(b)));
        QVERIFY(values(CsgNode(Operation::subtract, {a_, b_})).isApprox(a.min(1 - b)));
    }

private:
    Solid a_;
    Solid b_;
    Grid grid_;
};

SOAPWIRE_SUITE(BodyTest);

}  // namespace soapwire::test

#include "csg_tree_test.moc"

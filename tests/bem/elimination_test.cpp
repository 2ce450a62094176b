#include "bem/elimination.h"

#include <hwy/targets.h>

#include <Eigen/LU>

#include "tests/support/test.h"

namespace soapwire::test {

class EliminationTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void every_vector_unit_agrees_with_eigen() {
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            for (const int count : {2, 3, 4, 5, 8, 11, 70, 129, 203, 300}) {
                Eigen::MatrixXd equations = Eigen::MatrixXd::Random(count + 3 + bem::equation_padding, count);
                // No unknown can be eliminated without a change of rows.
                equations.diagonal().setZero();
                const Eigen::MatrixXd matrix = equations.topRows(count).transpose();
                const Eigen::MatrixX3d known = equations.middleRows<3>(count).transpose();
                const Eigen::MatrixX3d expected = matrix.partialPivLu().solve(known);
                QVERIFY(bem::solve_equations(equations).isApprox(expected, 1e-10));
            }
        }
    }
};

SOAPWIRE_SUITE(EliminationTest);

}  // namespace soapwire::test

#include "elimination_test.moc"

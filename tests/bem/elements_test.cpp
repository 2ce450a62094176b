#include <hwy/targets.h>

#include "bem/elements.h"
#include "tests/support/referees.h"
#include "tests/support/test.h"

namespace soapwire::bem {

class ElementsTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void every_vector_target_equals_the_scalar_code() {
        Polygon nodes;
        for (const Vec3& point : test::random_points({Vec3::Zero(), Vec3::Ones()}, 45)) {
            nodes.emplace_back(point.head<2>());
        }
        const Elements elements(nodes);
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            for (const Vec3& point : test::random_points({Vec3::Constant(-1), Vec3::Constant(2)}, 100, 2)) {
                std::vector<double> fast(2 * elements.stride);
                std::vector<double> plain(2 * elements.stride);
                element_terms(elements, point.head<2>(), fast.data());
                plain_element_terms(elements, point.head<2>(), plain.data());
                for (std::size_t i = 0; i < fast.size(); ++i) {
                    VERIFY_NEAR(fast[i], plain[i], 1e-12);
                }
            }
        }
    }
};

SOAPWIRE_SUITE(ElementsTest);

}  // namespace soapwire::bem

#include "elements_test.moc"

#include <random>

#include "gwn/predicates.h"
#include "tests/support/test.h"

namespace soapwire::gwn {

class PredicatesTest : public QObject {
    Q_OBJECT

private slots:
    void sign_is_that_of_integer_arithmetic() {
        // Whole numbers near one line, whose products need twice the digits of a double.
        std::mt19937_64 random(1);
        std::uniform_int_distribution<long long> large(-(1LL << 40), 1LL << 40);
        std::uniform_int_distribution<long long> small(-1, 1);
        for (int i = 0; i < 20000; ++i) {
            const std::array<long long, 4> n{large(random), large(random), large(random), large(random)};
            const std::array<long long, 2> off{small(random), small(random)};
            const Vec3 a(n[0], n[1], 0);
            const Vec3 b(n[0] + 100 * n[2], n[1] + 100 * n[3], 0);
            const Vec2 line(n[0] + 37 * n[2] + off[0], n[1] + 37 * n[3] + off[1]);
            const double exact = 100 * (n[2] * off[1] - n[3] * off[0]);
            VERIFY_NEAR(doubled_area(a, b, line), exact, 1e-11 * std::abs(exact));
            QVERIFY(doubled_area(b, a, line) == -doubled_area(a, b, line));
        }
    }

    void a_line_through_shared_edges_and_corners_counts_once() {
        const std::array<Vec3, 4> rim{Vec3(2, 0, 0), Vec3(0, 2, 0), Vec3(-2, 0, 0), Vec3(0, -2, 0)};
        for (const Vec2& line : {Vec2(0, 0), Vec2(1, 0), Vec2(0, 1), Vec2(-1, 0), Vec2(0, -1)}) {
            int count = 0;
            for (int i = 0; i < 4; ++i) {
                const TriangleCrossing crossing = cross_triangle(rim[i], rim[(i + 1) % 4], Vec3(0, 0, 2), line);
                count += crossing.sign;
                QVERIFY(crossing.sign == 0 || crossing.z == 2 - line.lpNorm<1>());
            }
            QCOMPARE(count, 1);
        }
    }
};

SOAPWIRE_SUITE(PredicatesTest);

}  // namespace soapwire::gwn

#include "predicates_test.moc"

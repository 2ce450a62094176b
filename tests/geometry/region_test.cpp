#include "geometry/region.h"

#include <map>
#include <numbers>

#include "tests/support/test.h"

namespace soapwire {
namespace {

/// A clockwise regular polygon.
Polygon regular_hole(const Vec2& centre, double radius, int sides) {
    Polygon hole;
    for (int i = 0; i < sides; ++i) {
        hole.emplace_back(centre + radius * Vec2(std::cos(2 * std::numbers::pi * i / sides),
                                                 -std::sin(2 * std::numbers::pi * i / sides)));
    }
    return hole;
}

/// A unit square with rows of holes, so that many corners are level with each other.
Region sieve(int rows, int sides) {
    Region region;
    for (int i = 0; i < rows * rows; ++i) {
        region.push_back(regular_hole((Vec2(i % rows, (i - i % rows) / static_cast<double>(rows)).array() + 0.5) / rows,
                                      0.3 / rows, sides));
    }
    region.push_back({{0, 0}, {1, 0}, {1, 1}, {0, 1}});
    return region;
}

}  // namespace

class RegionTest : public QObject {
    Q_OBJECT

private slots:
    void triangles_fill_a_region_once() {
        for (const auto& [rows, sides] :
             {std::pair(1, 3), std::pair(2, 4), std::pair(3, 7), std::pair(12, 4), std::pair(9, 16)}) {
            const Region region = sieve(rows, sides);
            QVERIFY(is_proper(region));
            Polygon corners;
            std::map<std::pair<std::size_t, std::size_t>, int> unmatched;
            for (const Polygon& rim : region) {
                for (std::size_t i = 0; i < rim.size(); ++i) {
                    --unmatched[{corners.size() + i, corners.size() + (i + 1) % rim.size()}];
                }
                corners.insert(corners.end(), rim.begin(), rim.end());
            }
            double area = 0;
            for (const Triangle& t : triangulate(region)) {
                const double own = cross(corners[t[1]] - corners[t[0]], corners[t[2]] - corners[t[0]]) / 2;
                QVERIFY(own > 0);
                area += own;
                for (int i = 0; i < 3; ++i) {
                    ++unmatched[{t[i], t[(i + 1) % 3]}];
                }
            }
            VERIFY_NEAR(area, 1 - 0.045 * sides * std::sin(2 * std::numbers::pi / sides), 1e-12);
            for (const auto& [edge, count] : unmatched) {
                QVERIFY(count == 0 || (count == 1 && unmatched.contains({edge.second, edge.first})));
            }
        }
    }

    void a_hole_that_crosses_or_lies_outside_is_not_proper() {
        const Polygon square = sieve(1, 3).back();
        QVERIFY(!is_proper({square, regular_hole({0.5, 0.9}, 0.3, 8)}));
        QVERIFY(!is_proper({square, regular_hole({2, 0.5}, 0.3, 8)}));
        QVERIFY(!is_proper({square, regular_hole({0.4, 0.5}, 0.2, 8), regular_hole({0.6, 0.5}, 0.2, 8)}));
    }
};

SOAPWIRE_SUITE(RegionTest);

}  // namespace soapwire

#include "region_test.moc"

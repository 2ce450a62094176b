#include "geometry/box_index.h"

#include "tests/support/referees.h"
#include "tests/support/test.h"

namespace soapwire::test {

class BoxIndexTest : public QObject {
    Q_OBJECT

private slots:
    void it_finds_what_a_scan_does_however_the_boxes_crowd() {
        std::vector<Box2> boxes;
        for (const Vec3& seed : random_points({-Vec3::Ones(), Vec3::Ones()}, 4000)) {
            const Vec2 corner = seed.head<2>() * std::pow(1e3, seed.z());
            boxes.emplace_back(corner, corner + 0.03 * corner.cwiseAbs());
        }
        const BoxIndex index(boxes);
        for (std::size_t i = 0; i < 200; ++i) {
            const Box2 query = i % 2 == 0 ? Box2(boxes[i].max()) : boxes[i].merged(boxes[i + 1]);
            std::vector<std::size_t> expected;
            for (std::size_t k = 0; k < boxes.size(); ++k) {
                if (boxes[k].intersects(query)) {
                    expected.push_back(k);
                }
            }
            std::vector<std::size_t> found = index.overlapping(query);
            std::ranges::sort(found);
            QCOMPARE(found, expected);
            QCOMPARE(std::ranges::count(index.near(boxes[i].max()), i), 1);
        }
    }
};

SOAPWIRE_SUITE(BoxIndexTest);

}  // namespace soapwire::test

#include "box_index_test.moc"

#include "geometry/domain_mesh.h"

#include <numbers>

#include "tests/support/test.h"

namespace soapwire {

class DomainMeshTest : public QObject {
    Q_OBJECT

private slots:
    void a_dense_rim_is_filled_once() {
        constexpr std::size_t count = 5000;
        // A circle, and stars with too many rays for a coarse outline to follow.
        for (const int rays : {0, 200, 1250}) {
            DomainMesh mesh;
            mesh.rim_size = count;
            Polygon rim;
            for (std::size_t i = 0; i < count; ++i) {
                const double angle = 2 * std::numbers::pi * i / count;
                rim.emplace_back((0.4 + 0.1 * std::cos(rays * angle)) * Vec2(std::cos(angle), std::sin(angle)));
                mesh.vertices.push_back({rim.back(), Vec3(rim.back().x(), rim.back().y(), 0)});
            }
            QVERIFY(fill_domain(
                mesh, [](const InnerEdge&) { return std::nullopt; }, 0));
            QCOMPARE(mesh.triangles.size(), count - 2);
            double area = 0;
            for (const auto& [a, b, c] : mesh.triangles) {
                const double own = cross(rim[b] - rim[a], rim[c] - rim[a]) / 2;
                QVERIFY(own > 0);
                area += own;
            }
            VERIFY_NEAR(area, signed_area(rim), 1e-12);
        }
    }
};

SOAPWIRE_SUITE(DomainMeshTest);

}  // namespace soapwire

#include "domain_mesh_test.moc"

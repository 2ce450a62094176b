#include <numbers>

#include "bem/span.h"
#include "bem/tessellation.h"
#include "tests/support/test.h"

namespace soapwire::bem {
namespace {

double meshed_area(const Patch& patch) {
    const Tessellation mesh = tessellate_to_deviation(patch, 2e-4);
    double area = 0;
    for (const auto& [a, b, c] : mesh.triangles) {
        const Vec3& corner = mesh.vertices[a].position;
        area += (mesh.vertices[b].position - corner).cross(mesh.vertices[c].position - corner).norm() / 2;
    }
    return area;
}

}  // namespace

class SpanTest : public QObject {
    Q_OBJECT

private slots:
    void a_flat_loop_needs_no_solve() {
        const Patch patch = span(Rim({{0, 0, 0}, {2, 0, 2}, {2, 1, 2}, {1, 1, 1}, {1, 2, 1}, {0, 2, 0}}));
        QVERIFY(patch.is_flat());
        VERIFY_NEAR(meshed_area(patch), 3 * std::numbers::sqrt2, 1e-12);
    }

    void a_loop_along_a_line_is_refused() {
        VERIFY_ERROR(span(Rim({{0, 0, 0}, {1, 1, 1}, {3, 3, 3}, {2, 2, 2}})), "straight line");
        VERIFY_ERROR(span(Rim({{1, 1, 1}, {3, 3, 3}, {0, 0, 0}})), "straight line");
    }

    void the_square_domain_gives_the_bilinear_patch_on_a_skew_quadrilateral() {
        const Patch patch = span(Rim({{1, 1, 1}, {-1, 1, -1}, {-1, -1, 1}, {1, -1, -1}}), {PatchKind::harmonic, 1e-5});
        for (const DomainVertex& vertex : tessellate_evenly(patch, std::vector(4, 9), 0.3).vertices) {
            VERIFY_NEAR(vertex.position.z(), vertex.position.x() * vertex.position.y(), 1e-4);
        }
    }

    void a_band_that_wraps_around_stays_a_band() {
        // Nine tenths of a cylinder's wall, whose shadow has next to no area.
        std::vector<Vec3> rim;
        for (int i = 0; i <= 121; ++i) {
            const double angle = 1.8 * std::numbers::pi * std::min(i, 121 - i) / 60;
            rim.emplace_back(std::cos(angle), std::sin(angle), i <= 60 ? 0 : 0.2);
        }
        const double wall = 1.8 * std::numbers::pi * 0.2;
        VERIFY_NEAR(meshed_area(span(Rim(rim))), wall, 0.01 * wall);
        QVERIFY(meshed_area(span(Rim(rim), {PatchKind::harmonic})) > 1.5 * wall);
    }

    void a_knot_still_gets_a_patch_with_its_rim_on_the_loop() {
        std::vector<Vec3> rim;
        for (int i = 0; i < 90; ++i) {
            const double t = 2 * std::numbers::pi * i / 90;
            rim.emplace_back(std::sin(t) + 2 * std::sin(2 * t), std::cos(t) - 2 * std::cos(2 * t), -std::sin(3 * t));
        }
        const Patch patch = span(Rim(rim), {PatchKind::minimal, 1e-2});
        for (std::size_t i = 0; i < rim.size(); ++i) {
            VERIFY_NEAR((patch.at(patch.domain().point_at(patch.rim().arcs()[i])).position - rim[i]).norm(), 0, 1e-9);
        }
    }
};

SOAPWIRE_SUITE(SpanTest);

}  // namespace soapwire::bem

#include "span_test.moc"

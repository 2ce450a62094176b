#include "bem/patch.h"
#include "tests/support/test.h"

namespace soapwire::bem {
namespace {

/// z = e^(x-1) sin y - e^x cos y, which is harmonic.
SurfacePoint papers_surface(const Vec2& uv) {
    const double z = std::exp(uv.x() - 1) * std::sin(uv.y()) - std::exp(uv.x()) * std::cos(uv.y());
    SurfacePoint point{Vec3(uv.x(), uv.y(), z), {}};
    point.derivative << 1, 0, 0, 1, z, std::exp(uv.x() - 1) * std::cos(uv.y()) + std::exp(uv.x()) * std::sin(uv.y());
    return point;
}

Patch papers_patch(int per_side) {
    const Domain square =
        Domain{{Vec2(0, 0), Vec2(1, 0), Vec2(1, 1), Vec2(0, 1)}, {0, 1, 2, 3, 4}}.divided(std::vector(4, per_side));
    std::vector<Vec3> rim;
    for (const Vec2& node : square.nodes) {
        rim.push_back(papers_surface(node).position);
    }
    const Rim loop(rim);
    return Patch::harmonic(loop, {square.nodes, loop.arcs()});
}

}  // namespace

class PatchTest : public QObject {
    Q_OBJECT

private slots:
    void the_papers_surface_is_reproduced_with_falling_error() {
        double before = 1e-2;
        for (const int per_side : {8, 16, 32, 64, 128}) {
            const Patch patch = papers_patch(per_side);
            double error = 0;
            for (int i = 0; i <= 40; ++i) {
                for (int j = 0; j <= 40; ++j) {
                    const Vec2 uv(i / 40.0, j / 40.0);
                    error = std::max(error, (patch.at(uv).position - papers_surface(uv).position).norm());
                }
            }
            qInfo("%d elements: %.2g", 4 * per_side, error);
            QVERIFY(error < before);
            before = error / 3;
        }
    }

    void position_and_derivatives_hold_up_to_the_rim() {
        const Patch patch = papers_patch(64);
        for (const double gap : {1e-2, 1e-3, 1e-5, 1e-8, 1e-12, 0.0}) {
            for (int i = 1; i < 97; ++i) {
                for (const Vec2& uv : {Vec2(i / 97.0, gap), Vec2(1 - gap, i / 97.0)}) {
                    VERIFY_NEAR((patch.at(uv).position - papers_surface(uv).position).norm(), 0, 2e-4);
                    VERIFY_NEAR((patch.at(uv).derivative - papers_surface(uv).derivative).norm(), 0, 0.06);
                }
            }
        }
    }

    void derivatives_are_those_of_the_position() {
        const Patch patch = papers_patch(8);
        for (const Vec2& uv : {Vec2(0.4, 0.7), Vec2(0.31, 0.01), Vec2(0.99, 0.985), Vec2(1e-4, 0.52)}) {
            for (int axis = 0; axis < 2; ++axis) {
                const Vec2 step = 1e-6 * Vec2::Unit(axis);
                const Vec3 slope = (patch.at(uv + step).position - patch.at(uv - step).position) / 2e-6;
                VERIFY_NEAR((slope - patch.at(uv).derivative.col(axis)).norm(), 0, 1e-6);
            }
        }
    }
};

SOAPWIRE_SUITE(PatchTest);

}  // namespace soapwire::bem

#include "patch_test.moc"

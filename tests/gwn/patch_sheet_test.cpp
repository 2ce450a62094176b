#include <map>
#include <numbers>

#include "gwn/surfaces/patch/cell_root.h"
#include "gwn/surfaces/patch/patch_sheet.h"
#include "modeling/volume/grid.h"
#include "tests/support/test.h"

namespace soapwire::gwn {
namespace {

SurfacePoint cushion(const Vec2& uv) {
    const Eigen::Array2d sine = (std::numbers::pi * uv).array().sin();
    const Eigen::Array2d slope = 0.4 * std::numbers::pi * (std::numbers::pi * uv).array().cos();
    SurfacePoint point{Vec3(uv.x(), uv.y(), 0.4 * sine.prod()), {}};
    point.derivative << 1, 0, 0, 1, slope.x() * sine.y(), slope.y() * sine.x();
    return point;
}

/// The unit square, cut along its diagonals.
PatchCells four_cells(const SurfaceMap& map) {
    PatchCells cells{{{}, {{0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}}}, {4}, {0, 1, 2, 3}};
    for (const Vec2& uv : {Vec2(0, 0), Vec2(1, 0), Vec2(1, 1), Vec2(0, 1), Vec2(0.5, 0.5)}) {
        cells.vertices.push_back({uv, map(uv).position});
    }
    return cells;
}

}  // namespace

class PatchSheetTest : public QObject {
    Q_OBJECT

private slots:
    void crossings_are_on_the_map_and_not_on_the_cells() {
        const Grid grid = Grid::from_corner({Vec3(0, 0, -0.1), Vec3(1, 1, 0.5)}, 0.0137);
        const std::array ticks{grid.centres(0), grid.centres(1), grid.centres(2)};
        const Lattice lattice{Ticks(ticks[0]), Ticks(ticks[1]), Ticks(ticks[2])};
        Hits hits;
        PatchSheet(cushion, four_cells(cushion), 1e-11).cross(lattice, hits);
        std::map<std::pair<int, int>, int> net;
        for (const Crossing& crossing : hits.crossings) {
            net[{crossing.column, crossing.level}] += crossing.sign;
        }
        std::erase_if(net, [](const auto& entry) { return entry.second == 0; });
        std::map<std::pair<int, int>, int> expected;
        for (int column = 0; column < lattice.columns(); ++column) {
            if (lattice.line(column).maxCoeff() < 1) {
                expected[{column, lattice.z.count_below(cushion(lattice.line(column)).position.z())}] = 1;
            }
        }
        QCOMPARE(net, expected);
    }

    void crossings_add_up_even_if_the_map_folds_and_its_derivatives_lie() {
        const SurfaceMap hostile = [](const Vec2& uv) {
            SurfacePoint point = cushion(uv);
            point.position += point.position.z() * Vec3(std::sin(25 * uv.y()), std::cos(31 * uv.x()), 0);
            return point;
        };
        const Grid grid = Grid::from_corner({Vec3::Constant(-0.5), Vec3::Constant(1.5)}, 0.05);
        const std::vector<double> ticks = grid.centres(0);
        const Lattice lattice{Ticks(ticks), Ticks(ticks), Ticks(ticks)};
        Hits hits;
        PatchSheet(hostile, four_cells(hostile), 1e-11).cross(lattice, hits);
        std::vector<int> sums(lattice.columns());
        for (const Crossing& crossing : hits.crossings) {
            sums[crossing.column] += crossing.sign;
        }
        for (int column = 0; column < lattice.columns(); ++column) {
            QCOMPARE(sums[column], Box2(Vec2(0, 0), Vec2(1, 1)).contains(lattice.line(column)) ? 1 : 0);
        }
    }

    void the_hybrid_solver_finds_a_root_that_newton_overshoots() {
        const SurfaceMap steep = [](const Vec2& uv) {
            const double t = 40 * (uv.x() - 0.15);
            SurfacePoint point{Vec3(std::atan(t), uv.y(), uv.x()), {}};
            point.derivative << 40 / (1 + t * t), 0, 0, 1, 1, 0;
            return point;
        };
        Cell cell;
        for (int i = 0; i < 3; ++i) {
            const Vec2 uv(i == 1 ? 1 : 0, i == 2 ? 1 : 0);
            cell.corners[i] = {uv, steep(uv).position};
        }
        const std::vector<double> z{0, 0.149, 0.151, 1};
        QVERIFY(!newton_root(steep, cell, {0, 0.1}, Ticks(z), 1e-11));
        QCOMPARE(hybrid_root(steep, cell, {0, 0.1}, Ticks(z), 1e-11).value_or(CellRoot{{}, Vec3::Zero()}).samples.begin,
                 2);
    }
};

SOAPWIRE_SUITE(PatchSheetTest);

}  // namespace soapwire::gwn

#include "patch_sheet_test.moc"

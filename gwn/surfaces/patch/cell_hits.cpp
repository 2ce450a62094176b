#include "gwn/surfaces/patch/cell_hits.h"

#include <Eigen/LU>

namespace soapwire::gwn {
namespace {

/// A line meets a curved cell up to this far beyond its edges, in barycentric coordinates, so that none slips between
/// two.
constexpr double cell_overlap = 2e-3;
/// A hit on the map is done once Newton's step is below this share of the cell.
constexpr double settled_step = 3e-3;

/// A cell's quadratic interpolant, over the weights of its second and third corners.
class QuadraticCell {
public:
    explicit QuadraticCell(const Cell& cell) : origin_(cell.corners[0].position) {
        sides_ << cell.corners[1].position - origin_, cell.corners[2].position - origin_;
        for (int i = 0; i < 3; ++i) {
            sags_[i] = 4 * cell.edges[i].middle - 2 * (cell.corners[i].position + cell.corners[(i + 1) % 3].position);
        }
    }

    const Vec3& origin() const { return origin_; }
    const Eigen::Matrix<double, 3, 2>& sides() const { return sides_; }

    SurfacePoint at(const Vec2& weights) const {
        const double u = weights.x();
        const double v = weights.y();
        const double w = 1 - u - v;
        SurfacePoint point{origin_ + sides_ * weights + w * u * sags_[0] + u * v * sags_[1] + v * w * sags_[2], sides_};
        point.derivative.col(0) += (w - u) * sags_[0] + v * (sags_[1] - sags_[2]);
        point.derivative.col(1) += (w - v) * sags_[2] + u * (sags_[1] - sags_[0]);
        return point;
    }

private:
    Vec3 origin_;
    Eigen::Matrix<double, 3, 2> sides_;
    std::array<Vec3, 3> sags_;
};

Vec2 newton_step(const SurfacePoint& point, const Vec2& line) {
    return Eigen::Matrix2d(point.derivative.topRows<2>()).inverse() * (line - point.position.head<2>());
}

bool is_within(const Vec2& weights, double margin) {
    return weights.x() >= -margin && weights.y() >= -margin && weights.sum() <= 1 + margin;
}

std::optional<LineHit> curved_hit(const SurfaceMap& map, const Cell& cell, const QuadraticCell& quadratic,
                                  const Vec2& line, Vec2 weights) {
    constexpr int most_steps = 5;
    Vec2 step = Vec2::Ones();
    for (int i = 0; i < most_steps && step.norm() > cell_overlap; ++i) {
        weights = weights.cwiseMax(-0.5).cwiseMin(1.5);
        weights += step = newton_step(quadratic.at(weights), line);
    }
    if (!(step.norm() <= cell_overlap) || !is_within(weights, cell_overlap)) {
        return {};
    }
    Eigen::Matrix2d to_domain;
    to_domain << cell.corners[1].uv - cell.corners[0].uv, cell.corners[2].uv - cell.corners[0].uv;
    for (int i = 0; i < most_steps && is_within(weights, 0.3); ++i) {
        SurfacePoint point = map(cell.corners[0].uv + to_domain * weights);
        point.derivative *= to_domain;
        step = newton_step(point, line);
        if (step.norm() < settled_step) {
            return LineHit{0, point.position.z() + point.derivative.row(2).dot(step), point.normal().cast<float>()};
        }
        weights += step;
    }
    return {};
}

}  // namespace

void find_cell_hits(const SurfaceMap& map, const Cell& cell, const Lattice& lattice, double contact,
                    std::vector<LineHit>& hits) {
    const CellBounds bounds(cell, contact);
    const QuadraticCell quadratic(cell);
    if (bounds.normal().isZero(0) || (!map && std::abs(bounds.normal().z()) < tie)) {
        return;
    }
    const Eigen::Matrix2d to_weights = Eigen::Matrix2d(quadratic.sides().topRows<2>()).inverse();
    const Run rows = lattice.x.within(bounds.box().min().x(), bounds.box().max().x());
    for (int i = rows.begin; i < rows.end; ++i) {
        const Interval range = bounds.row(lattice.x[i]);
        const Run columns = range.empty() ? Run() : lattice.y.within(range.low, range.high);
        for (int j = columns.begin; j < columns.end; ++j) {
            const Vec2 line(lattice.x[i], lattice.y[j]);
            const Vec2 weights = to_weights * (line - quadratic.origin().head<2>());
            if (!map && is_within(weights, tie)) {
                hits.push_back({lattice.column(i, j), quadratic.origin().z() + quadratic.sides().row(2).dot(weights),
                                bounds.normal().cast<float>()});
            } else if (const std::optional<LineHit> hit =
                           map ? curved_hit(map, cell, quadratic, line, weights) : std::nullopt) {
                hits.push_back({lattice.column(i, j), hit->z, hit->normal});
            }
        }
    }
}

}  // namespace soapwire::gwn

#pragma once

#include <array>

#include "geometry/box_index.h"
#include "gwn/lattice.h"

namespace soapwire::gwn {

/// A line, a Bézier curve or an arc of a conic, in the plane.
struct PlanarCurve {
    /// 2, 3 or 4 control points.
    std::vector<Vec2> points;
    /// The rational weight of the middle of three control points, which is cos(a / 2) for an arc of an ellipse through
    /// the angle a, which is under π.
    double weight = 1;
};

/// The generalized winding number of open or closed curves in the plane. The number is positive for a turn from +x
/// towards +y, and exact but for rounding: one ray counts the crossings, and each loose end adds its angle.
class PlanarWinding {
public:
    /// Curves join where one's last point equals another's first.
    explicit PlanarWinding(std::span<const PlanarCurve> curves);

    /// The bounding box of the curves themselves, not of their control points.
    const Box2& bounds() const { return bounds_; }
    std::size_t curve_count() const { return curve_count_; }
    /// How many chains of curves do not close.
    std::size_t open_chains() const { return starts_.size(); }

    /// The values at `x` along one row. A point on a curve gets the value just towards +x, or failing that, +y.
    void row(const Ticks& x, double y, std::span<double> values) const;
    double winding_number(const Vec2& point) const;

private:
    /// A stretch of a curve along which y only rises or only falls.
    struct Piece {
        Vec2 origin;
        /// Columns for 1, t, t² and t³ of x and y from the origin times the weight, and of the weight.
        Eigen::Matrix<double, 3, 4> powers;
        std::array<double, 2> t{};
        std::array<Vec2, 2> ends;

        Vec2 at(double parameter) const;
        double x_at(double y) const;
    };

    void add_pieces(const PlanarCurve& curve);

    std::size_t curve_count_;
    std::vector<Piece> pieces_;
    /// An index of the pieces by their ranges of y.
    BoxIndex index_;
    std::vector<Vec2> starts_;
    std::vector<Vec2> finishes_;
    Box2 bounds_;
};

/// Adds the angle of each point (x, y) about `finish` less that about `start`, both from -π to π, in turns. `y` is
/// taken to be a little above an end that it equals. Runs on the best vector unit of this processor.
void add_end_angles(const Vec2& start, const Vec2& finish, std::span<const double> x, double y,
                    std::span<double> values);

}  // namespace soapwire::gwn

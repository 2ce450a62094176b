#include "gwn/surfaces/parametric/parametric_surface.h"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

namespace soapwire::gwn {

namespace {

/// The step of finite differences, as a share of the gap between two breaks: about the cube root of the precision,
/// where a central difference is best.
constexpr double difference_step = 1e-5;
/// The ends of a Coons patch's sides meet within this share of its size.
constexpr double corner_gap = 1e-5;

SurfacePoint with_derivatives(const Vec3& position, const Vec3& by_u, const Vec3& by_v) {
    SurfacePoint point{position, {}};
    point.derivative << by_u, by_v;
    return point;
}

/// Returns the index of a Bézier triangle's control point.
int net_position(int degree, int along, int row) {
    return row * (2 * degree + 3 - row) / 2 + along;
}

/// A spline whose parameter runs from 0 to 1, or from 1 to 0.
Spline over_unit(Spline spline, bool backwards) {
    const std::vector<double> breaks = spline.breaks();
    const double from = backwards ? breaks.back() : breaks.front();
    const double to = backwards ? breaks.front() : breaks.back();
    for (double& knot : spline.knots) {
        knot = (knot - from) / (to - from);
    }
    if (backwards) {
        std::reverse(spline.knots.begin(), spline.knots.end());
        std::reverse(spline.points.begin(), spline.points.end());
        std::reverse(spline.weights.begin(), spline.weights.end());
    }
    return spline;
}

/// Merges the breaks of two splines over the unit interval, without those that differ only by rounding.
std::vector<double> joint_breaks(const Spline& a, const Spline& b) {
    std::vector<double> breaks;
    std::ranges::merge(a.breaks(), b.breaks(), std::back_inserter(breaks));
    breaks.erase(std::unique(breaks.begin(), breaks.end(), [](double s, double t) { return t - s < 1e-14; }),
                 breaks.end());
    return breaks;
}

}  // namespace

ParametricSurface ParametricSurface::of(std::function<Vec3(double, double)> position,
                                        std::array<std::vector<double>, 2> breaks) {
    const auto map = [position = std::move(position), breaks](const Vec2& uv) {
        SurfacePoint point{position(uv.x(), uv.y()), {}};
        for (int axis = 0; axis < 2; ++axis) {
            const auto high = std::upper_bound(breaks[axis].begin() + 1, breaks[axis].end() - 1, uv[axis]);
            const double step = difference_step * (high[0] - high[-1]);
            Vec2 before = uv;
            Vec2 after = uv;
            before[axis] = std::max(uv[axis] - step, high[-1]);
            after[axis] = std::min(uv[axis] + step, high[0]);
            point.derivative.col(axis) =
                (position(after.x(), after.y()) - position(before.x(), before.y())) / (after[axis] - before[axis]);
        }
        return point;
    };
    return {map, std::move(breaks)};
}

ParametricSurface ParametricSurface::flipped() const {
    const auto swapped = [own = map](const Vec2& uv) {
        const SurfacePoint point = own(uv.reverse());
        return with_derivatives(point.position, point.derivative.col(1), point.derivative.col(0));
    };
    ParametricSurface result{swapped, {breaks[1], breaks[0]}};
    for (const TrimLoop& loop : trims) {
        for (TrimArc& arc : result.trims.emplace_back(reversed(loop))) {
            arc.start.reverseInPlace();
            arc.middle.reverseInPlace();
        }
    }
    return result;
}

std::string Nurbs::fault() const {
    std::size_t count = 1;
    for (int axis = 0; axis < 2; ++axis) {
        const std::size_t along = std::max<std::ptrdiff_t>(std::ssize(knots[axis]) - degrees[axis] - 1, 0);
        if (const std::string cause = knot_fault(degrees[axis], along, knots[axis]); !cause.empty()) {
            return fmt::format("along {}, {}", "uv"[axis], cause);
        }
        if (knot_breaks(degrees[axis], knots[axis], range.min()[axis], range.max()[axis]).empty()) {
            return fmt::format("its range of {} is outside its knots", "uv"[axis]);
        }
        count *= along;
    }
    if (count != points.size()) {
        return fmt::format("its degrees and knots need {} control points, not {}", count, points.size());
    }
    if (std::ranges::any_of(trims, [](const TrimLoop& loop) { return loop.size() < 3; })) {
        return "a trimming loop needs three or more arcs";
    }
    const bool is_weighed = weights.empty() || (weights.size() == count && std::ranges::min(weights) > 0);
    return is_weighed ? "" : "it needs a positive weight for each control point";
}

ParametricSurface Nurbs::surface() const {
    // Measured from a point of their own, so that the derivatives keep their digits far from the origin.
    std::vector<Eigen::Vector4d> net;
    for (std::size_t i = 0; i < points.size(); ++i) {
        net.emplace_back(Eigen::Vector4d((points[i] - points[0]).homogeneous()) * (weights.empty() ? 1 : weights[i]));
    }
    const auto map = [net, origin = points[0], orders = degrees, own = knots](const Vec2& uv) {
        const SplineBasis u(orders[0], own[0], uv.x());
        const SplineBasis v(orders[1], own[1], uv.y());
        Eigen::Matrix<double, 4, 3> sum = Eigen::Matrix<double, 4, 3>::Zero();
        for (int j = 0; j <= orders[1]; ++j) {
            const Eigen::Vector4d* row = &net[(v.first + j) * (own[0].size() - orders[0] - 1) + u.first];
            Eigen::Vector4d value = Eigen::Vector4d::Zero();
            Eigen::Vector4d slope = Eigen::Vector4d::Zero();
            for (int i = 0; i <= orders[0]; ++i) {
                value += u.values[i] * row[i];
                slope += u.slopes[i] * row[i];
            }
            sum.col(0) += v.values[j] * value;
            sum.col(1) += v.values[j] * slope;
            sum.col(2) += v.slopes[j] * value;
        }
        const Vec3 offset = sum.col(0).hnormalized();
        return SurfacePoint{origin + offset,
                            (sum.topRightCorner<3, 2>() - offset * sum.bottomRightCorner<1, 2>()) / sum(3, 0)};
    };
    const auto used = [&](int axis) {
        return knot_breaks(degrees[axis], knots[axis], range.min()[axis], range.max()[axis]);
    };
    return {map, {used(0), used(1)}, trims};
}

int BezierTriangle::degree() const {
    return static_cast<int>(std::lround((std::sqrt(8.0 * points.size() + 1) - 3) / 2));
}

SurfacePoint BezierTriangle::at(const Vec2& uv) const {
    // De Casteljau's algorithm, in place.
    std::array<Vec3, (highest_degree + 1) * (highest_degree + 2) / 2> net;
    std::ranges::copy(points, net.begin());
    const int order = degree();
    for (int level = order; level > 1; --level) {
        for (int row = level, from = 0, to = 0; row > 0; --row, ++from) {
            for (int i = 0; i < row; ++i, ++from) {
                net[to++] = (1 - uv.sum()) * net[from] + uv.x() * net[from + 1] + uv.y() * net[from + row + 1];
            }
        }
    }
    return with_derivatives((1 - uv.sum()) * net[0] + uv.x() * net[1] + uv.y() * net[2], order * (net[1] - net[0]),
                            order * (net[2] - net[0]));
}

std::array<std::vector<Vec3>, 3> BezierTriangle::sides() const {
    const int order = degree();
    const auto point = [&](int i, int row) { return points[net_position(order, i, row)]; };
    std::array<std::vector<Vec3>, 3> result;
    for (int i = 0; i <= order; ++i) {
        result[0].push_back(point(i, 0));
        result[1].push_back(point(order - i, i));
        result[2].push_back(point(0, order - i));
    }
    return result;
}

BezierTriangle BezierTriangle::flipped() const {
    const int order = degree();
    BezierTriangle result;
    for (int row = 0; row <= order; ++row) {
        for (int i = 0; i <= order - row; ++i) {
            result.points.push_back(points[net_position(order, row, i)]);
        }
    }
    return result;
}

std::string BezierTriangle::fault() const {
    const int order = degree();
    if (order < 1 || order > highest_degree || (order + 1) * (order + 2) / 2 != std::ssize(points)) {
        return fmt::format("it needs 3, 6, 10 and so on up to 45 control points, not {}", points.size());
    }
    return "";
}

ParametricSurface BezierTriangle::surface() const {
    const auto map = [own = *this](const Vec2& uv) {
        const SurfacePoint point = own.at({uv.x() * (1 - uv.y()), uv.y()});
        return with_derivatives(point.position, (1 - uv.y()) * point.derivative.col(0),
                                point.derivative.col(1) - uv.x() * point.derivative.col(0));
    };
    return {map, {{{0, 1}, {0, 1}}}};
}

std::string Coons::fault() const {
    Box3 box;
    for (int i = 0; i < 4; ++i) {
        if (const std::string cause = sides[i].fault(); !cause.empty()) {
            return fmt::format("side {}: {}", i, cause);
        }
        std::ranges::for_each(sides[i].points, [&](const Vec3& point) { box.extend(point); });
    }
    for (int i = 0; i < 4; ++i) {
        const Vec3 gap = sides[i].at(HUGE_VAL).position - sides[(i + 1) % 4].at(-HUGE_VAL).position;
        if (gap.norm() > corner_gap * box.diagonal().norm() + rounding_error(box)) {
            return fmt::format("side {} does not start where side {} ends", (i + 1) % 4, i);
        }
    }
    return "";
}

ParametricSurface Coons::surface() const {
    const std::array own{over_unit(sides[0], false), over_unit(sides[1], false), over_unit(sides[2], true),
                         over_unit(sides[3], true)};
    const std::array corners{own[0].at(0).position, own[0].at(1).position, own[2].at(0).position,
                             own[2].at(1).position};
    const auto map = [own, corners](const Vec2& uv) {
        // The surface that is ruled from left to right, plus what the bottom and the top add to their chords.
        const auto beyond_chord = [&](int side) {
            const CurvePoint point = own[side].at(uv.x());
            const Vec3 chord = corners[side + 1] - corners[side];
            return CurvePoint{point.position - corners[side] - uv.x() * chord, point.derivative - chord};
        };
        const CurvePoint bottom = beyond_chord(0);
        const CurvePoint top = beyond_chord(2);
        const CurvePoint right = own[1].at(uv.y());
        const CurvePoint left = own[3].at(uv.y());
        const auto mix = [](const Vec3& a, const Vec3& b, double share) -> Vec3 { return (1 - share) * a + share * b; };
        return with_derivatives(mix(left.position, right.position, uv.x()) + mix(bottom.position, top.position, uv.y()),
                                right.position - left.position + mix(bottom.derivative, top.derivative, uv.y()),
                                mix(left.derivative, right.derivative, uv.x()) + top.position - bottom.position);
    };
    return {map, {joint_breaks(own[0], own[2]), joint_breaks(own[1], own[3])}};
}

std::string Extrusion::fault() const {
    return along.isZero(0) ? "it is extruded by no length" : profile.fault();
}

ParametricSurface Extrusion::surface() const {
    const auto map = [own = *this](const Vec2& uv) {
        const CurvePoint point = own.profile.at(uv.x());
        return with_derivatives(point.position + uv.y() * own.along, point.derivative, own.along);
    };
    return {map, {profile.breaks(), {0, 1}}};
}

std::string Revolution::fault() const {
    if (!(degrees > 0 && degrees <= 360)) {
        return "it must turn by more than 0 degrees, and at most 360";
    }
    return axis.isZero(0) ? "its axis has no direction" : profile.fault();
}

ParametricSurface Revolution::surface() const {
    constexpr double full_turn = 2 * std::numbers::pi;
    const auto map = [own = profile, centre = origin, up = Vec3(axis.stableNormalized())](const Vec2& uv) {
        const CurvePoint point = own.at(uv.y());
        const Eigen::Matrix3d turn = Eigen::AngleAxisd(uv.x() < full_turn ? uv.x() : 0, up).toRotationMatrix();
        const Vec3 arm = turn * (point.position - centre);
        return with_derivatives(centre + arm, up.cross(arm), turn * point.derivative);
    };
    return {map, {{{0, degrees / 360 * full_turn}, profile.breaks()}}};
}

}  // namespace soapwire::gwn

#include "gwn/surfaces/planar/planar_winding.h"

#include <algorithm>
#include <map>
#include <stdexcept>

namespace soapwire::gwn {

namespace {

using Powers = Eigen::Matrix<double, 3, 4>;

Powers powers_of(const PlanarCurve& curve) {
    const int degree = static_cast<int>(curve.points.size()) - 1;
    if (degree < 1 || degree > 3 || !(curve.weight > 0)) {
        throw std::invalid_argument("a planar curve needs 2, 3 or 4 control points, and a positive weight");
    }
    Powers powers = Powers::Zero();
    for (int i = 0; i <= degree; ++i) {
        powers.col(i) =
            Vec3((curve.points[i] - curve.points[0]).homogeneous()) * (degree == 2 && i == 1 ? curve.weight : 1);
    }
    // Forward differences, times binomial coefficients.
    for (int order = 1; order <= degree; ++order) {
        for (int i = degree; i >= order; --i) {
            powers.col(i) = (powers.col(i) - powers.col(i - 1)) * (degree - order + 1) / order;
        }
    }
    return powers;
}

/// The parameters between 0 and 1 at which a coordinate turns back, ascending. Its slope is a quadratic, over a square.
std::vector<double> turning_points(const Powers& powers, int axis) {
    const Eigen::RowVector4d p = powers.row(axis);
    const Eigen::RowVector4d w = powers.row(2);
    const double a = 3 * p[3] + p[2] * w[1] - p[1] * w[2];
    const double half_b = p[2];
    const double q = -(half_b + std::copysign(std::sqrt(half_b * half_b - a * p[1]), half_b));
    std::vector<double> roots{q / a, p[1] / q};
    std::erase_if(roots, [](double t) { return !(t > 0 && t < 1); });
    std::ranges::sort(roots);
    return roots;
}

}  // namespace

Vec2 PlanarWinding::Piece::at(double parameter) const {
    return origin +
           Vec3(powers * Eigen::Vector4d(1, parameter, parameter * parameter, std::pow(parameter, 3))).hnormalized();
}

double PlanarWinding::Piece::x_at(double y) const {
    if (y == ends[0].y() || y == ends[1].y()) {
        return ends[y == ends[0].y() ? 0 : 1].x();
    }
    // Newton's method, kept within a bracket.
    const Eigen::RowVector4d c = powers.row(1) - (y - origin.y()) * powers.row(2);
    const bool rises = ends[1].y() > ends[0].y();
    auto [low, high] = t;
    double s = std::lerp(low, high, (y - ends[0].y()) / (ends[1].y() - ends[0].y()));
    for (int step = 0; step < 64; ++step) {
        const double miss = ((c[3] * s + c[2]) * s + c[1]) * s + c[0];
        const double next = s - miss / ((3 * c[3] * s + 2 * c[2]) * s + c[1]);
        if (miss == 0 || std::abs(next - s) < 1e-15) {
            break;
        }
        ((miss < 0) == rises ? low : high) = s;
        s = next > low && next < high ? next : (low + high) / 2;
    }
    return at(s).x();
}

PlanarWinding::PlanarWinding(std::span<const PlanarCurve> curves) : curve_count_(curves.size()) {
    std::map<std::pair<double, double>, int> arrivals;
    for (const PlanarCurve& curve : curves) {
        add_pieces(curve);
        --arrivals[{curve.points.front().x(), curve.points.front().y()}];
        ++arrivals[{curve.points.back().x(), curve.points.back().y()}];
    }
    for (const auto& [place, count] : arrivals) {
        std::vector<Vec2>& ends = count > 0 ? finishes_ : starts_;
        ends.insert(ends.end(), std::abs(count), {place.first, place.second});
    }
    std::vector<Box2> ranges;
    for (const Piece& piece : pieces_) {
        ranges.push_back(Box2(Vec2(0, piece.ends[0].y())).extend(Vec2(0, piece.ends[1].y())));
    }
    index_ = BoxIndex(ranges);
}

void PlanarWinding::add_pieces(const PlanarCurve& curve) {
    const Powers powers = powers_of(curve);
    Piece piece{curve.points.front(), powers, {0, 0}, {curve.points.front(), curve.points.front()}};
    for (const double t : turning_points(powers, 0)) {
        bounds_.extend(piece.at(t));
    }
    std::vector<double> stops = turning_points(powers, 1);
    stops.push_back(1);
    for (const double t : stops) {
        piece.t = {piece.t[1], t};
        piece.ends = {piece.ends[1], t < 1 ? piece.at(t) : curve.points.back()};
        bounds_.extend(piece.ends[0]).extend(piece.ends[1]);
        pieces_.push_back(piece);
    }
}

void PlanarWinding::row(const Ticks& x, double y, std::span<double> values) const {
    // The ray runs towards +x, a little above y. Each crossing counts for the samples before it.
    std::vector<std::pair<int, int>> crossings;
    for (const std::uint32_t i : index_.near({0, y})) {
        const Piece& piece = pieces_[i];
        if ((piece.ends[0].y() > y) != (piece.ends[1].y() > y)) {
            crossings.emplace_back(x.count_below(piece.x_at(y)), piece.ends[1].y() > y ? 1 : -1);
        }
    }
    std::ranges::sort(crossings, std::greater());
    int end = x.size();
    int count = 0;
    for (const auto& [samples, sign] : crossings) {
        std::fill(values.begin() + samples, values.begin() + end, count);
        end = samples;
        count += sign;
    }
    std::fill_n(values.begin(), end, count);
    for (std::size_t i = 0; i < starts_.size(); ++i) {
        add_end_angles(starts_[i], finishes_[i], x.values(), y, values);
    }
}

double PlanarWinding::winding_number(const Vec2& point) const {
    double value = 0;
    row(Ticks({&point.x(), 1}), point.y(), {&value, 1});
    return value;
}

}  // namespace soapwire::gwn

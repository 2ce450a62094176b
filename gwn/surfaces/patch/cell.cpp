#include "gwn/surfaces/patch/cell.h"

#include <cmath>

namespace soapwire::gwn {
namespace {

/// Covers what an edge does between its middle and its ends.
constexpr double bulge_margin = 1.5;

/// A bulge b over a width w tilts the surface by about 4 b / w, so a shadow this many bulges wide cannot fold.
constexpr double unfolded_width = 8;

/// Below this sine between its edges, rounding decides a triangle's normal.
constexpr double needle = 1e-7;

/// Narrows `range` to the t with `slope * t <= room`.
void clip(Interval& range, double slope, double room) {
    if (slope > 0) {
        range.high = std::min(range.high, room / slope);
    } else if (slope < 0) {
        range.low = std::max(range.low, room / slope);
    } else if (room < 0) {
        range.high = -std::numeric_limits<double>::infinity();
    }
}

}  // namespace

CellEdge CellEdge::chord(const CellCorner& a, const CellCorner& b) {
    return {(a.position + b.position) / 2, Vec3::Zero(), true};
}

CellEdge CellEdge::measure(const SurfaceMap& map, const CellCorner& a, const CellCorner& b, const Vec2& bend) {
    const SurfacePoint middle = map((a.uv + b.uv) / 2 + bend);
    return {middle.position, middle.derivative * (b.uv - a.uv) - (b.position - a.position), false};
}

Cell Cell::flat(const Vec3& a, const Vec3& b, const Vec3& c) {
    const CellEdge straight{Vec3::Zero(), Vec3::Zero(), true};
    return {{{{Vec2::Zero(), a}, {Vec2::Zero(), b}, {Vec2::Zero(), c}}}, {straight, straight, straight}};
}

CellBounds::CellBounds(const Cell& cell, double contact, double max_bulge) : origin_(cell.corners[0].position) {
    std::array<Vec3, 3> start;
    std::array<Vec3, 3> chord;
    double longest = 0;
    for (int i = 0; i < 3; ++i) {
        box_.extend(cell.corners[i].position);
        start[i] = cell.corners[i].position - origin_;
        chord[i] = cell.corners[(i + 1) % 3].position - cell.corners[i].position;
        longest = std::max(longest, chord[i].squaredNorm());
    }
    const Vec3 area = chord[0].cross(chord[1]);
    normal_ = area.norm() > needle * longest ? area.normalized() : Vec3::Zero();

    double thickness = 0;
    for (int i = 0; i < 3; ++i) {
        const CellEdge& edge = cell.edges[i];
        if (!edge.straight) {
            const Vec3 sag = edge.middle - origin_ - start[i] - chord[i] / 2;
            bulge_ = std::max(bulge_, sag.norm() + edge.skew.norm() / 2);
            thickness = std::max(thickness, std::abs(sag.dot(normal_)) + std::abs(edge.skew.dot(normal_)) / 2);
        }
    }
    bulge_ = std::min(bulge_margin * bulge_, max_bulge);
    thickness = std::min(bulge_margin * thickness, bulge_) + contact;
    reach_ = bulge_ + contact;
    box_ = Box3(box_.min().array() - reach_, box_.max().array() + reach_);

    // The corners are off the computed plane by rounding, which grows as the triangle thins.
    thickness += std::max(std::abs(normal_.dot(start[1])), std::abs(normal_.dot(start[2])));
    walls_[3] = {normal_, thickness};
    walls_[4] = {-normal_, thickness};
    const double facing = area.z() < 0 ? -1 : 1;
    double longest_shadow = 0;
    for (int i = 0; i < 3; ++i) {
        const Vec3 outward = chord[i].cross(normal_).normalized();
        walls_[i] = {outward, outward.dot(start[i]) + reach_};
        const Vec3 sideways = facing * Vec3(chord[i].y(), -chord[i].x(), 0).normalized();
        shadow_[i] = {sideways, std::max(sideways.dot(start[i]), sideways.dot(start[(i + 2) % 3]))};
        longest_shadow = std::max(longest_shadow, chord[i].head<2>().norm());
    }
    unfolded_ = std::abs(area.z()) > unfolded_width * reach_ * longest_shadow;
}

Interval CellBounds::row(double x) const {
    Interval range{box_.min().y() - origin_.y(), box_.max().y() - origin_.y()};
    for (const HalfSpace& edge : shadow_) {
        clip(range, edge.normal.y(), edge.offset + reach_ - edge.normal.x() * (x - origin_.x()));
    }
    return {range.low + origin_.y(), range.high + origin_.y()};
}

Interval CellBounds::heights(const Vec2& line) const {
    if (!footprint(box_).contains(line)) {
        return {1, 0};
    }
    const Vec2 place = line - origin_.head<2>();
    Interval range{box_.min().z() - origin_.z(), box_.max().z() - origin_.z()};
    for (const HalfSpace& wall : walls_) {
        clip(range, wall.normal.z(), wall.offset - wall.normal.head<2>().dot(place));
    }
    return {range.low + origin_.z(), range.high + origin_.z()};
}

bool CellBounds::crossed_once(const Vec2& line) const {
    const Vec2 place = line - origin_.head<2>();
    const auto clear = [&](const HalfSpace& edge) { return edge.normal.head<2>().dot(place) < edge.offset - reach_; };
    return unfolded_ && clear(shadow_[0]) && clear(shadow_[1]) && clear(shadow_[2]);
}

}  // namespace soapwire::gwn

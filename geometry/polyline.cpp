#include "geometry/polyline.h"

#include <algorithm>
#include <cmath>

namespace soapwire {

double length(std::span<const Vec3> points) {
    double sum = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        sum += (points[i] - points[i - 1]).norm();
    }
    return sum;
}

Vec3 area_vector(std::span<const Vec3> points, const Vec3& apex) {
    Vec3 area = Vec3::Zero();
    for (std::size_t i = 1; i < points.size(); ++i) {
        area += (points[i - 1] - apex).cross(points[i] - apex) / 2;
    }
    return area;
}

std::vector<double> arc_lengths(std::span<const Vec3> points) {
    std::vector<double> arcs(points.size());
    for (std::size_t i = 1; i < points.size(); ++i) {
        arcs[i] = arcs[i - 1] + (points[i] - points[i - 1]).norm();
    }
    return arcs;
}

Polyline resample(std::span<const Vec3> points, int segments) {
    const std::vector<double> arcs = arc_lengths(points);
    Polyline result{points.front()};
    std::size_t to = 1;
    for (int i = 1; i < segments; ++i) {
        const double arc = arcs.back() * i / segments;
        while (to + 1 < points.size() && arcs[to] < arc) {
            ++to;
        }
        const double span = arcs[to] - arcs[to - 1];
        const double share = span > 0 ? (arc - arcs[to - 1]) / span : 0;
        result.emplace_back(points[to - 1] + share * (points[to] - points[to - 1]));
    }
    result.push_back(points.back());
    return result;
}

void move_ends(Polyline& points, const Vec3& start, const Vec3& end) {
    const std::vector<double> arcs = arc_lengths(points);
    const Vec3 at_start = start - points.front();
    const Vec3 at_end = end - points.back();
    const auto faded = [&](const Vec3& move, double arc) -> Vec3 {
        const double reach = std::min(arcs.back(), 12 * move.norm());
        const double left = arc < reach ? 1 - arc / reach : 0;
        return smooth_step(left) * move;
    };
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
        points[i] += faded(at_start, arcs[i]) + faded(at_end, arcs.back() - arcs[i]);
    }
    points.front() = start;
    points.back() = end;
}

Ball enclosing_ball(std::span<const std::span<const Vec3>> polylines) {
    Ball ball;
    double mass = 0;
    for (const std::span<const Vec3> polyline : polylines) {
        for (std::size_t i = 1; i < polyline.size(); ++i) {
            const double weight = (polyline[i] - polyline[i - 1]).norm();
            mass += weight;
            ball.centre += (mass > 0 ? weight / mass : 0) * ((polyline[i] + polyline[i - 1]) / 2 - ball.centre);
        }
    }
    for (const std::span<const Vec3> polyline : polylines) {
        for (std::size_t i = 0; i < polyline.size() && mass > 0; ++i) {
            ball.diameter = std::max(ball.diameter, 2 * (polyline[i] - ball.centre).norm());
        }
    }
    return ball;
}

Foot foot_on(std::span<const Vec3> points, const Vec3& point) {
    Foot nearest;
    for (std::size_t i = 0; i + 1 < points.size(); ++i) {
        const double share = nearest_on_segment(point, points[i], points[i + 1]);
        const Vec3 foot = share < 1 ? Vec3(points[i] + share * (points[i + 1] - points[i])) : points[i + 1];
        if (const double distance = (foot - point).norm(); distance < nearest.distance) {
            nearest = {foot, i, distance};
        }
    }
    return nearest;
}

Box3 bounds_of(std::span<const Vec3> points) {
    Box3 box;
    for (const Vec3& point : points) {
        box.extend(point);
    }
    return box;
}

}  // namespace soapwire

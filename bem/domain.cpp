#include "bem/domain.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geometry/least_area_triangulation.h"

namespace soapwire::bem {
namespace {

std::vector<double> arcs_of(const Rim& rim, const std::vector<std::size_t>& corners) {
    std::vector<double> arcs;
    arcs.reserve(corners.size() + 1);
    for (const std::size_t corner : corners) {
        arcs.push_back(rim.arcs()[corner]);
    }
    arcs.push_back(rim.length());
    return arcs;
}

}  // namespace

std::size_t Domain::side(double arc) const {
    return segment_at(arcs, arc);
}

Vec2 Domain::point_at(double arc) const {
    const std::size_t i = side(arc);
    return nodes[i] + (arc - arcs[i]) / (arcs[i + 1] - arcs[i]) * (nodes[(i + 1) % size()] - nodes[i]);
}

Domain Domain::divided(const std::vector<int>& parts) const {
    Domain result;
    for (std::size_t i = 0; i < size(); ++i) {
        for (int part = 0; part < parts[i]; ++part) {
            const double share = static_cast<double>(part) / parts[i];
            result.nodes.emplace_back(nodes[i] + share * (nodes[(i + 1) % size()] - nodes[i]));
            result.arcs.push_back(arcs[i] + share * (arcs[i + 1] - arcs[i]));
        }
    }
    result.arcs.push_back(arcs.back());
    return result;
}

ProjectionPlane ProjectionPlane::facing(const Rim& rim) {
    const Vec3 area = rim.area_vector();
    ProjectionPlane plane;
    plane.normal = area.norm() > 0 ? area.normalized() : Vec3::UnitZ();
    const Vec3 first = plane.normal.unitOrthogonal();
    plane.axes << first * rim.diameter(), plane.normal.cross(first) * rim.diameter();
    return plane;
}

Domain projected_domain(const Rim& rim, const std::vector<std::size_t>& corners) {
    const ProjectionPlane plane = ProjectionPlane::facing(rim);
    Domain domain{{}, arcs_of(rim, corners)};
    for (const std::size_t corner : corners) {
        const Vec3 offset = (rim.points()[corner] - rim.centre()) / rim.diameter();
        domain.nodes.emplace_back(plane.axes.transpose() * offset / rim.diameter());
    }
    return domain;
}

Domain unrolled_domain(const Rim& rim, const std::vector<std::size_t>& corners) {
    std::vector<Vec3> points;
    points.reserve(corners.size());
    for (const std::size_t corner : corners) {
        points.emplace_back((rim.points()[corner] - rim.centre()) / rim.diameter());
    }
    return {unroll(points), arcs_of(rim, corners)};
}

Domain regular_domain(const Rim& rim, const std::vector<std::size_t>& corners, int sides) {
    Domain outline;
    const double radius = 0.5 / std::cos(std::numbers::pi / sides);
    for (int i = 0; i < sides; ++i) {
        const double angle = std::numbers::pi * (2 * i + 1) / sides;
        outline.nodes.emplace_back(radius * std::cos(angle), radius * std::sin(angle));
        outline.arcs.push_back(rim.length() * i / sides);
    }
    outline.arcs.push_back(rim.length());

    std::vector<double> arcs = arcs_of(rim, corners);
    arcs.insert(arcs.end(), outline.arcs.begin(), outline.arcs.end());
    std::ranges::sort(arcs);
    Domain domain;
    for (const double arc : arcs) {
        const double gap = std::min(domain.arcs.empty() ? rim.length() : arc - domain.arcs.back(), rim.length() - arc);
        if (gap > tie * rim.length()) {
            domain.nodes.push_back(outline.point_at(arc));
            domain.arcs.push_back(arc);
        }
    }
    domain.arcs.push_back(rim.length());
    return domain;
}

Region region_of(std::span<const Outline> outlines) {
    Region polygons;
    for (const Outline& outline : outlines) {
        polygons.push_back(outline.domain.nodes);
    }
    return polygons;
}

}  // namespace soapwire::bem

#include "gwn/boundary.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geometry/segment.h"
#include "gwn/predicates.h"

namespace soapwire::gwn {
namespace {

/// The turn about the line from a to b, when one of them or both lie on it. The tie-break moves the line towards +x, so
/// such a vertex is seen towards -x.
Vec2 turn_through_line(const Vec2& a, const Vec2& b) {
    const Vec2 from = a.isZero(0) ? Vec2(-1, 0) : a.normalized();
    const Vec2 to = b.isZero(0) ? Vec2(-1, 0) : b.normalized();
    return {from.dot(to), from.x() * to.y() - from.y() * to.x()};
}

}  // namespace

std::size_t edge_count(const Boundary& boundary) {
    std::size_t count = 0;
    for (const std::vector<Vec3>& polygon : boundary) {
        count += polygon.size();
    }
    return count;
}

bool passes_over(const Boundary& boundary, const Vec2& line, double radius) {
    return std::ranges::any_of(boundary, [&](const std::vector<Vec3>& polygon) {
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            if (distance_to_segment<Vec2>(line, polygon[i].head<2>(), polygon[(i + 1) % polygon.size()].head<2>()) <=
                radius) {
                return true;
            }
        }
        return false;
    });
}

Boundary moved(Boundary boundary, const Affine& transform) {
    for (std::vector<Vec3>& polygon : boundary) {
        for (Vec3& point : polygon) {
            point = transform * point;
        }
        if (transform.linear().determinant() < 0) {
            std::reverse(polygon.begin(), polygon.end());
        }
    }
    return boundary;
}

void BoundaryView::look(const Boundary& boundary, double size, const Vec2& line) {
    vertices.clear();
    polygons.clear();
    scale = std::ldexp(1.0, -std::ilogb(size + (boundary.front().front().head<2>() - line).norm()));
    for (const std::vector<Vec3>& polygon : boundary) {
        const Vec3* from = &polygon.back();
        Vec2 a = from->head<2>() - line;
        double distance_a = a.norm();
        vertices.push_back({from->z(), distance_a * scale});
        for (const Vec3& to : polygon) {
            const Vec2 b = to.head<2>() - line;
            const double distance_b = b.norm();
            const double area = doubled_area(*from, to, line);
            const double product = distance_a * distance_b;
            const Vec2 turn = product > 0 ? Vec2(Vec2(a.dot(b), area) / product) : turn_through_line(a, b);
            vertices.push_back({to.z(), distance_b * scale, turn.x(), std::copysign(turn.y(), side(*from, to, area))});
            from = &to;
            a = b;
            distance_a = distance_b;
        }
        polygons.push_back({polygons.empty() ? 0 : polygons.back().end, static_cast<int>(vertices.size())});
    }
}

void boundary_term(const BoundaryView& view, std::span<const double> z, std::span<double> result) {
    boundary_term(view, view.polygons, z, result);
}

double plain_boundary_term(const BoundaryView& view, double z) {
    // The pair (s, distance) may be scaled freely. Above the point, (distance, |a| + a_z) is the multiple that neither
    // cancels nor divides.
    const auto half_angle = [&](const BoundaryView::Vertex& vertex) {
        const double height = (vertex.z - z) * view.scale;
        const double sum = std::hypot(vertex.distance, height) + std::abs(height);
        return height > 0 ? Vec2(vertex.distance, sum) : Vec2(sum, vertex.distance);
    };
    double angle = 0;
    for (const auto [begin, end] : view.polygons) {
        for (int i = begin + 1; i < end; ++i) {
            const BoundaryView::Vertex& to = view.vertices[i];
            const Vec2 product = half_angle(view.vertices[i - 1]).cwiseProduct(half_angle(to));
            angle += std::atan2(product.y() * to.sine, product.x() + product.y() * to.cosine);
        }
    }
    return -angle / (2 * std::numbers::pi);
}

}  // namespace soapwire::gwn

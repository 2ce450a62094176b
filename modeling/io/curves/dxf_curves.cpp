#include "modeling/io/curves/dxf_curves.h"

#include <algorithm>
#include <numbers>

#include "geometry/curve_sampling.h"
#include "modeling/io/curves/dxf_spline.h"

namespace soapwire {
namespace {

constexpr double full_circle = 2 * std::numbers::pi;

// Flags of group 70.
constexpr unsigned closed_flag = 1;
constexpr unsigned in_space_flag = 8;
constexpr unsigned mesh_flags = 16 | 64;
constexpr unsigned frame_vertex_flag = 16;

struct BulgedVertex {
    Vec3 point;
    /// The tangent of a quarter of the angle of the arc to the next vertex, positive if it runs anticlockwise.
    double bulge = 0;
};

Polyline follow_bulges(std::vector<BulgedVertex> vertices, bool closed, const Eigen::Matrix3d& frame,
                       double tolerance) {
    if (closed && !vertices.empty()) {
        vertices.push_back(vertices.front());
    }
    Polyline points;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        const auto& [start, bulge] = vertices[i];
        points.emplace_back(frame * start);
        if (i + 1 < vertices.size() && std::abs(bulge) > 1e-7) {
            const Vec3 half = (vertices[i + 1].point - start) / 2;
            const Vec3 centre = start + half + Vec3::UnitZ().cross(half) * (1 - bulge * bulge) / (2 * bulge);
            const Polyline arc =
                sample_ellipse(frame * centre, frame * (start - centre), frame * Vec3::UnitZ().cross(start - centre), 0,
                               4 * std::atan(bulge), tolerance);
            points.insert(points.end(), arc.begin() + 1, arc.end() - 1);
        }
    }
    return points;
}

Polyline light_polyline(const DxfRecord& entity, double tolerance) {
    std::vector<BulgedVertex> vertices;
    const double elevation = entity.number(38);
    for (const auto& [code, value] : entity.groups) {
        if (code == 10) {
            vertices.push_back({{value, 0, elevation}});
        } else if (!vertices.empty() && (code == 20 || code == 42)) {
            (code == 20 ? vertices.back().point.y() : vertices.back().bulge) = value;
        }
    }
    return follow_bulges(std::move(vertices), entity.has_flag(closed_flag), entity_frame(entity), tolerance);
}

Polyline heavy_polyline(const DxfRecord& entity, std::span<const DxfRecord> records, double tolerance) {
    const bool in_space = entity.has_flag(in_space_flag);
    std::vector<BulgedVertex> vertices;
    for (const DxfRecord& record : records) {
        if (!record.has_flag(frame_vertex_flag)) {
            vertices.push_back({record.point(10), in_space ? 0 : record.number(42)});
            if (!in_space && entity.number(30) != 0) {
                vertices.back().point.z() = entity.number(30);
            }
        }
    }
    return follow_bulges(std::move(vertices), entity.has_flag(closed_flag),
                         in_space ? Eigen::Matrix3d::Identity() : entity_frame(entity), tolerance);
}

/// The anticlockwise angle from `start` to `end`. Equal angles give 0, and angles a whole turn apart a full circle.
double arc_sweep(double start, double end) {
    // Files round 2π to as few as six digits.
    constexpr double rounded_turn = 1e-5;
    // Angles that a writer computed in two ways differ by about this much.
    constexpr double angle_noise = 1e-12;
    const double difference = end - start;
    if (std::abs(difference) <= angle_noise) {
        return 0;
    }
    const double sweep = difference - full_circle * std::floor(difference / full_circle);
    // A very flat arc also has a tiny sweep, but its end does not lie a whole turn after its start.
    const bool overshoots = sweep < (difference > full_circle ? rounded_turn : angle_noise);
    return overshoots || sweep > full_circle - rounded_turn ? full_circle : sweep;
}

Polyline conic_arc(const Vec3& centre, const Vec3& first, const Vec3& second, double start, double sweep,
                   double tolerance) {
    Polyline points = sample_ellipse(centre, first, second, start, sweep, tolerance);
    points.back() = sweep == full_circle ? points.front() : points.back();
    return points;
}

Polyline circular_arc(const DxfRecord& entity, const Eigen::Matrix3d& frame, double tolerance) {
    const double radius = std::abs(entity.number(40));
    const double start = entity.number(50) * full_circle / 360;
    const double end = entity.number(51, 360) * full_circle / 360;
    return conic_arc(frame * entity.point(10), radius * frame.col(0), radius * frame.col(1), start,
                     entity.type == "CIRCLE" ? full_circle : arc_sweep(start, end), tolerance);
}

Polyline elliptic_arc(const DxfRecord& entity, const Vec3& normal, double tolerance) {
    const Vec3 major = entity.point(11);
    const double start = entity.number(41);
    const double end = entity.number(42, full_circle);
    // Some writers leave both parameters of a whole ellipse at 0.
    const double sweep = start == 0 && end == 0 ? full_circle : arc_sweep(start, end);
    return conic_arc(entity.point(10), major, entity.number(40, 1) * normal.cross(major), start, sweep, tolerance);
}

}  // namespace

Eigen::Matrix3d entity_frame(const DxfRecord& entity) {
    const Vec3 given = entity.point(210, Vec3::UnitZ());
    const Vec3 z = given.isZero(0) ? Vec3::UnitZ() : given.normalized();
    const bool is_near_pole = std::abs(z.x()) < 1.0 / 64 && std::abs(z.y()) < 1.0 / 64;
    const Vec3 x = (is_near_pole ? Vec3::UnitY() : Vec3::UnitZ()).cross(z).normalized();
    Eigen::Matrix3d frame;
    frame << x, z.cross(x), z;
    return frame;
}

std::optional<DxfCurve> entity_curve(const DxfRecord& entity, std::span<const DxfRecord> vertices, double tolerance) {
    const Eigen::Matrix3d frame = entity_frame(entity);
    const Vec3 extrusion = entity.number(39) * frame.col(2);
    if (entity.type == "LINE") {
        return DxfCurve{{entity.point(10), entity.point(11)}, extrusion};
    }
    if (entity.type == "LWPOLYLINE") {
        return DxfCurve{light_polyline(entity, tolerance), extrusion};
    }
    if (entity.type == "POLYLINE" && !entity.has_flag(mesh_flags)) {
        return DxfCurve{heavy_polyline(entity, vertices, tolerance),
                        entity.has_flag(in_space_flag) ? Vec3::Zero() : extrusion};
    }
    if (entity.type == "ARC" || entity.type == "CIRCLE") {
        return DxfCurve{circular_arc(entity, frame, tolerance), extrusion};
    }
    if (entity.type == "ELLIPSE") {
        return DxfCurve{elliptic_arc(entity, frame.col(2), tolerance)};
    }
    if (entity.type == "SPLINE" || entity.type == "HELIX") {
        return spline_curve(entity, tolerance);
    }
    return {};
}

}  // namespace soapwire

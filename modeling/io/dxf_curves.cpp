#include "modeling/io/dxf_curves.h"

#include <algorithm>
#include <numbers>

#include "modeling/network/sampling.h"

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

/// Anticlockwise from `start` to `end`, and all the way round if they are the same.
Polyline conic_arc(const Vec3& centre, const Vec3& first, const Vec3& second, double start, double end,
                   double tolerance) {
    const double sweep = end - start - full_circle * std::floor((end - start) / full_circle);
    // Files round 2π to as few as six digits.
    const bool is_whole = sweep < 1e-5 || sweep > full_circle - 1e-5;
    Polyline points = sample_ellipse(centre, first, second, start, is_whole ? full_circle : sweep, tolerance);
    points.back() = is_whole ? points.front() : points.back();
    return points;
}

Polyline spline_entity(const DxfRecord& entity, double tolerance) {
    Spline spline{static_cast<int>(std::clamp(entity.number(71, 3), -1.0, 1e3)), entity.points(10), entity.numbers(41),
                  entity.numbers(40)};
    if (spline.points.empty()) {
        std::vector<Vec3> fit = entity.points(11);
        fit.erase(std::unique(fit.begin(), fit.end()), fit.end());
        if (fit.size() < 2) {
            entity.fail("it has no control points, and fewer than two fit points");
        }
        const auto tangent = [&](int code) {
            return entity.point(code).isZero(0) ? std::nullopt : std::optional(entity.point(code));
        };
        spline = Spline::through(std::move(fit), entity.has_flag(closed_flag), tangent(12), tangent(13));
    } else if (spline.knots.empty()) {
        for (int i = -spline.degree; i <= std::ssize(spline.points); ++i) {
            spline.knots.push_back(std::max<double>(0, std::min<double>(i, std::ssize(spline.points) - spline.degree)));
        }
    }
    if (const std::string fault = spline.fault(); !fault.empty()) {
        entity.fail(fault);
    }
    return sample_spline(spline, tolerance);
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

std::optional<Polyline> entity_curve(const DxfRecord& entity, std::span<const DxfRecord> vertices, double tolerance) {
    const Eigen::Matrix3d frame = entity_frame(entity);
    if (entity.type == "LINE") {
        return Polyline{entity.point(10), entity.point(11)};
    }
    if (entity.type == "LWPOLYLINE") {
        return light_polyline(entity, tolerance);
    }
    if (entity.type == "POLYLINE" && !entity.has_flag(mesh_flags)) {
        return heavy_polyline(entity, vertices, tolerance);
    }
    if (entity.type == "ARC" || entity.type == "CIRCLE") {
        const double radius = std::abs(entity.number(40));
        return conic_arc(frame * entity.point(10), radius * frame.col(0), radius * frame.col(1),
                         entity.number(50) * full_circle / 360, entity.number(51) * full_circle / 360, tolerance);
    }
    if (entity.type == "ELLIPSE") {
        const Vec3 major = entity.point(11);
        return conic_arc(entity.point(10), major, entity.number(40, 1) * frame.col(2).cross(major), entity.number(41),
                         entity.number(42, full_circle), tolerance);
    }
    if (entity.type == "SPLINE" || entity.type == "HELIX") {
        return spline_entity(entity, tolerance);
    }
    return {};
}

}  // namespace soapwire

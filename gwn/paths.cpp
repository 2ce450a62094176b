#include "gwn/paths.h"

#include <algorithm>

namespace soapwire::gwn {
namespace {

Boundary to_boundary(std::span<const PathPoint> paths) {
    Boundary boundary;
    for (const auto& [place, draws] : paths) {
        if (draws) {
            boundary.back().push_back(place);
        } else {
            boundary.emplace_back();
        }
    }
    return boundary;
}

}  // namespace

Paths to_paths(const Boundary& boundary, double scale) {
    Paths paths;
    paths.reserve(edge_count(boundary) + boundary.size());
    for (const std::vector<Vec3>& polygon : boundary) {
        paths.push_back({scale * polygon.back(), false});
        for (const Vec3& vertex : polygon) {
            paths.push_back({scale * vertex, true});
        }
    }
    return paths;
}

void path_terms(std::span<const PathPoint> paths, std::span<const Vec3> points, std::span<double> result) {
    clear_path_terms(paths, points, result);
    Boundary boundary;
    BoundaryView view;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (paths.empty()) {
            result[i] = 0;
        } else if (std::isnan(result[i])) {
            if (boundary.empty()) {
                boundary = to_boundary(paths);
            }
            view.look(boundary, 1, points[i].head<2>());
            result[i] = plain_boundary_term(view, points[i].z());
        }
    }
}

void boundary_terms(const Boundary& boundary, std::span<const PathPoint> paths, double size,
                    std::span<const Vec3> points, std::span<double> result) {
    const double scale = unit_scale(size);
    std::vector<Vec3> scaled(points.size());
    std::ranges::transform(points, scaled.begin(), [&](const Vec3& point) -> Vec3 { return scale * point; });
    clear_path_terms(paths, scaled, result);
    BoundaryView view;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (std::isnan(result[i])) {
            view.look(boundary, size, points[i].head<2>());
            boundary_term(view, {&points[i].z(), 1}, result.subspan(i, 1));
        }
    }
}

}  // namespace soapwire::gwn

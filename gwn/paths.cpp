#include "gwn/paths.h"

namespace soapwire::gwn {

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

}  // namespace soapwire::gwn

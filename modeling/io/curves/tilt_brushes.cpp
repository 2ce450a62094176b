#include "modeling/io/curves/tilt_brushes.h"

#include <Eigen/Eigenvalues>
#include <map>

#include "geometry/convex_hull.h"
#include "modeling/io/text/text.h"

namespace soapwire {

BrushShape brush_shape(std::string_view guid) {
    static const std::map<std::string, BrushShape> shapes{
        {"faaa4d44-fcfb-4177-96be-753ac0421ba3", BrushShape::convex_hull},    // Shiny Hull
        {"79348357-432d-4746-8e29-0e25c112e3aa", BrushShape::convex_hull},    // Matte Hull
        {"a8fea537-da7c-4d4b-817f-24f074725d6d", BrushShape::convex_hull},    // Unlit Hull
        {"c8313697-2563-47fc-832e-290f4c04b901", BrushShape::convex_hull},    // Diamond
        {"355b3579-bf1d-4ff5-a200-704437fe684b", BrushShape::convex_hull},    // Smooth Hull
        {"cc131ff8-0d17-4677-93e0-d7cd19fea9ac", BrushShape::convex_hull},    // Passthrough Hull
        {"7ae1f880-a517-44a0-99f9-1cab654498c6", BrushShape::concave_hull}};  // Concave Hull
    const auto shape = shapes.find(lower_case(guid));
    return shape != shapes.end() ? shape->second : BrushShape::line;
}

TriangleMesh hull_of_stroke(const Polyline& points, double width) {
    if (TriangleMesh hull = convex_hull(points); !hull.triangles.empty()) {
        return hull;
    }
    Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
    for (const Vec3& point : points) {
        scatter += (point - points.front()) * (point - points.front()).transpose();
    }
    const Vec3 normal = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(scatter).eigenvectors().col(0);
    Polyline sides;
    for (const Vec3& point : points) {
        sides.insert(sides.end(), {point + width / 2 * normal, point - width / 2 * normal});
    }
    return convex_hull(sides);
}

}  // namespace soapwire

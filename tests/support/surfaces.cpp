#include "tests/support/surfaces.h"

#include <numbers>

#include "gwn/gsl.h"
#include "tests/support/referees.h"

namespace soapwire::test {

TriangleMesh box_mesh(const Vec3& low, const Vec3& high) {
    TriangleMesh mesh;
    for (int i = 0; i < 8; ++i) {
        mesh.vertices.push_back(Box3(low, high).corner(static_cast<Box3::CornerType>(i)));
    }
    for (const auto& [a, b, c, d] : std::vector<std::array<std::uint32_t, 4>>{
             {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}) {
        mesh.triangles.insert(mesh.triangles.end(), {{a, b, c}, {a, c, d}});
    }
    return mesh;
}

Spline circle_spline(double radius, int quarters) {
    const std::array<double, 10> wave{0, 1, 1, 1, 0, -1, -1, -1, 0, 1};
    Spline circle{2, {}, {}, {0}};
    for (int i = 0; i <= 2 * quarters; ++i) {
        circle.points.emplace_back(radius * wave[(i + 2) % 8], radius * wave[i], 0);
        circle.weights.push_back(i % 2 == 0 ? 1 : std::sqrt(0.5));
        circle.knots.push_back(i >> 1);
    }
    circle.knots.insert(circle.knots.end(), 2, quarters);
    return circle;
}

gwn::Nurbs lathe(const Spline& profile) {
    gwn::Nurbs nurbs{{2, profile.degree}, {circle_spline(1).knots, profile.knots}, {}, {}};
    for (std::size_t j = 0; j < profile.points.size(); ++j) {
        const Spline ring = circle_spline(profile.points[j].x());
        for (std::size_t i = 0; i < ring.points.size(); ++i) {
            nurbs.points.emplace_back(ring.points[i] + profile.points[j].z() * Vec3::UnitZ());
            nurbs.weights.push_back(ring.weights[i] * (profile.weights.empty() ? 1 : profile.weights[j]));
        }
    }
    return nurbs;
}

Spline meridian(int quarters) {
    Spline arc = circle_spline(1, quarters);
    for (Vec3& point : arc.points) {
        point = Vec3(point.y(), 0, -point.x());
    }
    return arc;
}

std::vector<Vec3> random_controls(std::mt19937& random, int count) {
    return random_points({-Vec3::Ones(), Vec3::Ones()}, count, random());
}

double summed_solid_angles(const TriangleMesh& mesh, const Vec3& point) {
    double sum = 0;
    for (const auto& [a, b, c] : mesh.triangles) {
        sum += triangle_winding(mesh.vertices[a], mesh.vertices[b], mesh.vertices[c], point);
    }
    return sum;
}

double disc_winding(double radius, const Vec3& point) {
    // Each thin triangle from the point's foot to the rim covers 1 - cos of the rim's angle from the vertical.
    const double aside = point.head<2>().norm();
    const auto rate = [&](double angle) {
        const double slant = Vec3(radius * std::cos(angle) - aside, radius * std::sin(angle), point.z()).norm();
        return radius * (radius - aside * std::cos(angle)) / (slant * (slant + std::abs(point.z())));
    };
    return gwn::integrate(rate, 0, std::numbers::pi, 1e-12) / std::copysign(2 * std::numbers::pi, -point.z());
}

double integrated_winding(const gwn::ParametricSurface& surface, const Vec3& point, double error) {
    const auto over = [&](const std::vector<double>& breaks, double allowed,
                          const std::function<double(double)>& rate) {
        double sum = 0;
        for (std::size_t i = 1; i < breaks.size(); ++i) {
            sum += gwn::integrate(rate, breaks[i - 1], breaks[i], allowed / (breaks.size() - 1));
        }
        return sum;
    };
    return over(surface.breaks[1], error, [&](double v) {
        return over(surface.breaks[0], error / (surface.breaks[1].back() - surface.breaks[1].front()), [&](double u) {
            const SurfacePoint at = surface.map({u, v});
            const Vec3 ray = at.position - point;
            return ray.dot(at.derivative.col(0).cross(at.derivative.col(1))) /
                   (4 * std::numbers::pi * ray.norm() * ray.squaredNorm());
        });
    });
}

double bisected_winding(const std::array<Vec2, 4>& cubic, const Vec2& point, double tolerance) {
    const auto& [a, b, c, d] = cubic;
    const Box2 box(a.cwiseMin(b).cwiseMin(c.cwiseMin(d)), a.cwiseMax(b).cwiseMax(c.cwiseMax(d)));
    if (!box.contains(point) || box.sizes().maxCoeff() < tolerance) {
        const Vec2 from = a - point;
        const Vec2 to = d - point;
        return std::atan2(from.x() * to.y() - from.y() * to.x(), from.dot(to)) / (2 * std::numbers::pi);
    }
    const Vec2 early = (a + 2 * b + c) / 4;
    const Vec2 late = (b + 2 * c + d) / 4;
    const Vec2 middle = (early + late) / 2;
    return bisected_winding({a, (a + b) / 2, early, middle}, point, tolerance) +
           bisected_winding({middle, late, (c + d) / 2, d}, point, tolerance);
}

std::vector<Vec2> polyline_crossings(const std::vector<Vec3>& first, const std::vector<Vec3>& second) {
    constexpr int segments = 256;
    const auto curve = [](const std::vector<Vec3>& points) {
        return Spline::bezier(static_cast<int>(points.size()) - 1, points, {0, 1});
    };
    const std::array curves{curve(first), curve(second.empty() ? first : second)};
    std::array<Polyline, 2> lines;
    for (int i = 0; i < 2 * (segments + 1); ++i) {
        lines[i % 2].push_back(curves[i % 2].at((i >> 1) / double{segments}).position);
    }
    std::vector<Vec2> found;
    for (int i = 0; i < segments; ++i) {
        const Vec3 plane = lines[0][i].cross(lines[0][i + 1]);
        for (int j = second.empty() ? i + 2 : 0; j < segments; ++j) {
            const Vec3& from = lines[1][j];
            const Vec3& to = lines[1][j + 1];
            if (plane.dot(from) * plane.dot(to) > 0 || from.dot(lines[0][i]) < 0 ||
                from.cross(to).dot(lines[0][i]) * from.cross(to).dot(lines[0][i + 1]) > 0) {
                continue;
            }
            Vec2 place = Vec2(i + 0.5, j + 0.5) / segments;
            for (int step = 0; step < 12; ++step) {
                const CurvePoint a = curves[0].at(place.x());
                const CurvePoint b = curves[1].at(place.y());
                Eigen::Matrix<double, 3, 2> slope;
                slope << a.derivative.cross(b.position), a.position.cross(b.derivative);
                place -= (slope.transpose() * slope).inverse() * slope.transpose() * a.position.cross(b.position);
            }
            found.push_back(place);
        }
    }
    return found;
}

}  // namespace soapwire::test

#include "gwn/surfaces/patch/cell_root.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_multiroots.h>

#include <Eigen/LU>
#include <cmath>
#include <memory>

#include "gwn/gsl.h"

namespace soapwire::gwn {
namespace {

constexpr int newton_steps = 8;
constexpr int hybrid_steps = 40;

/// The surface over one cell, in weights (s, t) of its second and third corner, measured from the line.
class RootProblem {
public:
    RootProblem(const SurfaceMap& map, const Cell& cell, const Vec2& line) : map_(map), cell_(cell), line_(line) {
        to_domain_ << cell.corners[1].uv - cell.corners[0].uv, cell.corners[2].uv - cell.corners[0].uv;
    }

    /// Where the line crosses the flat triangle.
    Vec2 start() const {
        const auto shadow = [&](int i) -> Vec2 { return cell_.corners[i].position.head<2>(); };
        Eigen::Matrix2d edges;
        edges << shadow(1) - shadow(0), shadow(2) - shadow(0);
        return edges.inverse() * (line_ - shadow(0));
    }

    static bool contains(const Vec2& weights) { return weights.minCoeff() >= 0 && weights.sum() <= 1; }

    /// Outside the cell, where the map may be undefined, it continues along its tangent plane.
    SurfacePoint at(const Vec2& weights) const {
        Vec2 inside = weights.cwiseMax(0);
        inside /= std::max(1.0, inside.sum());
        SurfacePoint point = map_(cell_.corners[0].uv + to_domain_ * inside);
        point.derivative = point.derivative * to_domain_;
        point.position.head<2>() -= line_;
        point.position += point.derivative * (weights - inside);
        return point;
    }

private:
    const SurfaceMap& map_;
    const Cell& cell_;
    const Vec2& line_;
    Eigen::Matrix2d to_domain_;
};

Vec2 newton_step(const SurfacePoint& point) {
    return -(point.derivative.topRows<2>().inverse() * point.position.head<2>());
}

/// The root next to `point`, if it is near enough to tell which samples lie below.
std::optional<CellRoot> settle(const SurfacePoint& point, const Ticks& z, double contact) {
    const Vec3 move = point.derivative * newton_step(point);
    const Vec3 normal = point.derivative.col(0).cross(point.derivative.col(1)).normalized();
    // A converging step is longer than the error that it leaves, and a steep surface magnifies both along the line.
    const double error = move.norm();
    const double margin = std::max(error, contact) / std::abs(normal.z());
    if (!std::isfinite(margin)) {
        return {};
    }
    const double height = point.position.z() + move.z();
    const Run near = z.within(height - margin, height + margin);
    if (near.empty() || error <= contact) {
        return CellRoot{near, normal};
    }
    return {};
}

Vec2 from_gsl(const gsl_vector* vector) {
    return {gsl_vector_get(vector, 0), gsl_vector_get(vector, 1)};
}

int evaluate_for_gsl(const gsl_vector* weights, void* problem, gsl_vector* miss, gsl_matrix* jacobian) {
    const SurfacePoint point = static_cast<const RootProblem*>(problem)->at(from_gsl(weights));
    for (int i = 0; i < 2; ++i) {
        if (miss != nullptr) {
            gsl_vector_set(miss, i, point.position[i]);
        }
        for (int j = 0; j < 2 && jacobian != nullptr; ++j) {
            gsl_matrix_set(jacobian, i, j, point.derivative(i, j));
        }
    }
    return point.position.allFinite() && point.derivative.allFinite() ? GSL_SUCCESS : GSL_EBADFUNC;
}

}  // namespace

std::optional<CellRoot> newton_root(const SurfaceMap& map, const Cell& cell, const Vec2& line, const Ticks& z,
                                    double contact) {
    const RootProblem problem(map, cell, line);
    Vec2 weights = problem.start();
    for (int i = 0; i < newton_steps; ++i) {
        const SurfacePoint point = problem.at(weights);
        weights += newton_step(point);
        if (!weights.allFinite() || !RootProblem::contains(weights)) {
            return {};
        }
        if (auto root = settle(point, z, contact)) {
            return root;
        }
    }
    return {};
}

std::optional<CellRoot> hybrid_root(const SurfaceMap& map, const Cell& cell, const Vec2& line, const Ticks& z,
                                    double contact) {
    disarm_gsl();
    RootProblem problem(map, cell, line);
    gsl_multiroot_function_fdf equations{
        [](const gsl_vector* at, void* data, gsl_vector* miss) { return evaluate_for_gsl(at, data, miss, nullptr); },
        [](const gsl_vector* at, void* data, gsl_matrix* slope) { return evaluate_for_gsl(at, data, nullptr, slope); },
        evaluate_for_gsl, 2, &problem};
    const std::unique_ptr<gsl_multiroot_fdfsolver, decltype(&gsl_multiroot_fdfsolver_free)> solver(
        gsl_multiroot_fdfsolver_alloc(gsl_multiroot_fdfsolver_hybridsj, 2), gsl_multiroot_fdfsolver_free);
    Vec2 start = problem.start();
    const gsl_vector_view view = gsl_vector_view_array(start.data(), 2);
    if (!solver || gsl_multiroot_fdfsolver_set(solver.get(), &equations, &view.vector) != GSL_SUCCESS) {
        return {};
    }
    for (int i = 0; i < hybrid_steps && gsl_multiroot_test_residual(solver->f, contact / 16) != GSL_SUCCESS; ++i) {
        if (gsl_multiroot_fdfsolver_iterate(solver.get()) != GSL_SUCCESS) {
            break;
        }
    }
    const Vec2 weights = from_gsl(solver->x);
    if (!weights.allFinite() || !RootProblem::contains(weights) || from_gsl(solver->f).norm() > contact) {
        return {};
    }
    return settle(problem.at(weights), z, contact);
}

}  // namespace soapwire::gwn

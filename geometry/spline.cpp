#include "geometry/spline.h"

#include <fmt/core.h>

#include <Eigen/SparseCholesky>
#include <algorithm>

namespace soapwire {

namespace {

/// The derivatives by arc at the points of a twice differentiable cubic spline. See Spline::through for the ends.
std::vector<Vec3> spline_slopes(const std::vector<Vec3>& points, const std::vector<double>& arcs, bool closed,
                                const std::optional<Vec3>& start, const std::optional<Vec3>& end) {
    const int last = static_cast<int>(points.size()) - 1;
    const int count = closed ? last : last + 1;
    const auto chord = [&](int i) -> Vec3 { return (points[i + 1] - points[i]).normalized(); };
    // The system is tridiagonal, or cyclic for a closed curve. Each row is scaled to make it symmetric.
    std::vector<Eigen::Triplet<double>> entries;
    Eigen::MatrixX3d known = Eigen::MatrixX3d::Zero(count, 3);
    const auto given = [&](int i) {
        return closed ? std::nullopt : (i == 0 ? start : (i == last ? end : std::nullopt));
    };
    for (int i = 0; i < last; ++i) {
        const double weight = 1 / (arcs[i + 1] - arcs[i]);
        const int next = (i + 1) % count;
        for (const auto& [row, other] : {std::pair(i, next), std::pair(next, i)}) {
            if (given(row)) {
                entries.emplace_back(row, row, 1);
                known.row(row) = given(row)->normalized();
                continue;
            }
            entries.emplace_back(row, row, 2 * weight);
            known.row(row) += 3 * weight * chord(i);
            if (given(other)) {
                known.row(row) -= weight * given(other)->normalized();
            } else {
                entries.emplace_back(row, other, weight);
            }
        }
    }
    Eigen::SparseMatrix<double> matrix(count, count);
    matrix.setFromTriplets(entries.begin(), entries.end());
    const Eigen::MatrixX3d solution = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(matrix).solve(known);
    std::vector<Vec3> slopes(points.size());
    for (int i = 0; i <= last; ++i) {
        slopes[i] = solution.row(i % count);
    }
    return slopes;
}

}  // namespace

SplineBasis::SplineBasis(int degree, std::span<const double> knots, double t) {
    const auto low = knots.begin() + degree;
    const auto high = knots.end() - degree - 1;
    t = std::clamp(t, *low, *high);
    first = (t < *high ? std::upper_bound(low, high, t) : std::lower_bound(low, high, t)) - low - 1;
    values[0] = 1;
    for (int round = 1; round <= degree; ++round) {
        double value = 0;
        double slope = 0;
        for (int i = 0; i < round; ++i) {
            const double from = knots[first + degree + i + 1 - round];
            const double width = knots[first + degree + i + 1] - from;
            const double share = (t - from) / width;
            const double lower = values[i];
            const double rate = round * lower / width;
            values[i] = value + (1 - share) * lower;
            slopes[i] = slope - rate;
            value = share * lower;
            slope = rate;
        }
        values[round] = value;
        slopes[round] = slope;
    }
}

std::string knot_fault(int degree, std::size_t points, std::span<const double> knots) {
    if (degree < 1 || degree > highest_degree) {
        return fmt::format("its degree is {}, and must be from 1 to {}", degree, highest_degree);
    }
    if (points <= static_cast<std::size_t>(degree)) {
        return fmt::format("degree {} needs more than its {} control points", degree, points);
    }
    if (knots.size() != points + degree + 1) {
        return fmt::format("{} control points of degree {} need {} knots, not {}", points, degree, points + degree + 1,
                           knots.size());
    }
    return std::ranges::is_sorted(knots) && knots[degree] < knots[points] ? "" : "its knots do not ascend";
}

std::vector<double> knot_breaks(int degree, std::span<const double> knots, double low, double high) {
    low = std::max(low, knots[degree]);
    high = std::min(high, knots[knots.size() - degree - 1]);
    if (low >= high) {
        return {};
    }
    std::vector<double> breaks{low};
    std::ranges::copy_if(knots, std::back_inserter(breaks),
                         [&](double knot) { return knot > breaks.back() && knot < high; });
    breaks.push_back(high);
    return breaks;
}

std::vector<double> bezier_knots(int degree, std::span<const double> breaks) {
    std::vector<double> knots{breaks.front()};
    for (const double knot : breaks) {
        knots.insert(knots.end(), degree, knot);
    }
    knots.push_back(breaks.back());
    return knots;
}

Spline Spline::bezier(int degree, std::vector<Vec3> points, const std::vector<double>& breaks) {
    return {degree, std::move(points), {}, bezier_knots(degree, breaks)};
}

Spline Spline::through(std::vector<Vec3> points, bool closed, const std::optional<Vec3>& start,
                       const std::optional<Vec3>& end) {
    if (closed && points.front() != points.back()) {
        points.push_back(points.front());
    }
    std::vector<double> arcs{0};
    for (std::size_t i = 1; i < points.size(); ++i) {
        arcs.push_back(arcs.back() + (points[i] - points[i - 1]).norm());
    }
    const std::size_t last = points.size() - 1;
    const std::vector<Vec3> slopes = spline_slopes(points, arcs, closed, start, end);
    std::vector<Vec3> controls{points.front()};
    for (std::size_t i = 0; i < last; ++i) {
        const double third = (arcs[i + 1] - arcs[i]) / 3;
        controls.insert(controls.end(),
                        {points[i] + third * slopes[i], points[i + 1] - third * slopes[i + 1], points[i + 1]});
    }
    return bezier(3, std::move(controls), arcs);
}

std::string Spline::fault() const {
    if (std::string cause = knot_fault(degree, points.size(), knots); !cause.empty()) {
        return cause;
    }
    const bool is_weighed = weights.empty() || (weights.size() == points.size() && std::ranges::min(weights) > 0);
    return is_weighed ? "" : "it needs a positive weight for each control point";
}

CurvePoint Spline::at(double t) const {
    const SplineBasis basis(degree, knots, t);
    Eigen::Matrix<double, 4, 2> sum = Eigen::Matrix<double, 4, 2>::Zero();
    for (int i = 0; i <= degree; ++i) {
        const double weight = weights.empty() ? 1 : weights[basis.first + i];
        sum += Eigen::Vector4d(points[basis.first + i].homogeneous()) *
               Eigen::RowVector2d(weight * basis.values[i], weight * basis.slopes[i]);
    }
    const Vec3 position = sum.col(0).hnormalized();
    return {position, (sum.col(1).head<3>() - sum(3, 1) * position) / sum(3, 0)};
}

}  // namespace soapwire

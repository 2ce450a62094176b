#include "bem/harmonic_map.h"

#include <Eigen/LU>
#include <algorithm>
#include <numbers>

namespace soapwire::bem {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

/// The angles of a point inside the domain add up to a full turn to within this share.
constexpr double turn_noise = 1e-13;

}  // namespace

Eigen::Matrix<double, 3, 2> HarmonicMap::Side::gradient() const {
    return slope * tangent.transpose() + flux * Vec2(tangent.y(), -tangent.x()).transpose();
}

HarmonicMap::HarmonicMap(const Polygon& nodes, const std::vector<Vec3>& values) : elements_(nodes) {
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        const std::size_t next = (j + 1) % nodes.size();
        const Vec2 step = nodes[next] - nodes[j];
        const double length = step.norm();
        sides_.push_back(
            {nodes[j], step / length, length, values[j], (values[next] - values[j]) / length, Vec3::Zero()});
    }
    solve_for_flux();
    gather_weights();
    for (const Side& side : sides_) {
        energy_ += side.length * side.flux.dot(side.value + side.slope * side.length / 2) / 2;
    }
}

// Green's identity for a point at (u, v) from a side's start, along it and inwards, which sees the side's ends at
// distances a and b under the angle θ:
//
//     2π f = Σ (value + slope u) θ + slope v ln(b/a) - flux ((length - u) ln b + u ln a - length + v θ)  +  2π constant
//
// The constant and the row Σ flux length = 0 remove the size of domain at which the logarithm makes this singular.
void HarmonicMap::solve_for_flux() {
    const auto count = static_cast<Eigen::Index>(sides_.size());
    Eigen::MatrixXd transposed = Eigen::MatrixXd::Zero(count + 1, count + 1);
    Eigen::MatrixX3d known = Eigen::MatrixX3d::Zero(count + 1, 3);
    std::vector<double> terms(2 * elements_.stride);
    for (Eigen::Index i = 0; i < count; ++i) {
        const Side& own = sides_[i];
        const Vec2 middle = own.start + own.tangent * own.length / 2;
        element_terms(elements_, middle, terms.data());
        terms[elements_.stride + i] = std::numbers::pi;
        Vec3 sum = -full_turn * (own.value + own.slope * own.length / 2);
        for (Eigen::Index j = 0; j < count; ++j) {
            const Side& side = sides_[j];
            const double u = side.tangent.dot(middle - side.start);
            const double v = cross(side.tangent, middle - side.start);
            const double log_a = terms[j];
            const double log_b = terms[j + 1 < count ? j + 1 : 0];
            const double angle = terms[elements_.stride + j];
            sum += side.value * angle + side.slope * (u * angle + v * (log_b - log_a));
            // The unknown is flux times length, which keeps the columns of short sides as large as the others.
            transposed(j, i) = ((side.length - u) * log_b + u * log_a + v * angle) / side.length - 1;
        }
        transposed(count, i) = -1;
        transposed(i, count) = 1;
        known.row(i) = sum;
    }
    const Eigen::MatrixX3d solution = transposed.transpose().partialPivLu().solve(known);
    for (Eigen::Index j = 0; j < count; ++j) {
        sides_[j].flux = solution.row(j) / sides_[j].length;
    }
    constant_ = solution.row(count) / full_turn;
}

// The same identity as Cauchy's integral. Each side contributes its own linear function times θ, and that function's
// harmonic conjugate times ln(b/a). The conjugates of two sides agree at their node, so only their slopes remain there.
void HarmonicMap::gather_weights() {
    const auto stride = static_cast<Eigen::Index>(elements_.stride);
    weights_.setZero(10, 2 * stride);
    Eigen::Matrix<double, 3, 2> before = sides_.back().gradient();
    for (std::size_t j = 0; j < sides_.size(); ++j) {
        const Side& side = sides_[j];
        const Eigen::Matrix<double, 3, 2> gradient = side.gradient();
        Eigen::Matrix<double, 3, 2> conjugate;
        conjugate << gradient.col(1) - before.col(1), before.col(0) - gradient.col(0);
        const auto column = static_cast<Eigen::Index>(j);
        weights_.col(column) << -conjugate * side.start, conjugate.col(0), conjugate.col(1), 0;
        weights_.col(stride + column) << side.value - gradient * side.start, gradient.col(0), gradient.col(1), 1;
        before = gradient;
    }
    weights_ /= full_turn;
}

SurfacePoint HarmonicMap::at(const Vec2& point) const {
    thread_local std::vector<double> terms;
    terms.resize(std::max(terms.size(), 2 * elements_.stride));
    element_terms(elements_, point, terms.data());
    Eigen::Matrix<double, 10, 1> sums = Eigen::Matrix<double, 10, 1>::Zero();
    for (Eigen::Index j = 0; j < weights_.cols(); ++j) {
        sums += weights_.col(j) * terms[j];
    }
    SurfacePoint result;
    result.derivative << sums.segment<3>(3), sums.segment<3>(6);
    result.position = constant_ + sums.head<3>() + result.derivative * point;

    // On the rim and beyond it the nearest side's angle is on the wrong branch, by what the sum lacks of a full turn.
    if (const double missing = 1 - sums[9]; std::abs(missing) > turn_noise) {
        const Side& side = nearest_side(point);
        result.position += missing * (side.value + side.gradient() * (point - side.start));
        result.derivative += missing * side.gradient();
    }
    return result;
}

const HarmonicMap::Side& HarmonicMap::nearest_side(const Vec2& point) const {
    const Side* nearest = &sides_.front();
    double least = std::numeric_limits<double>::infinity();
    for (const Side& side : sides_) {
        const Vec2 offset = point - side.start;
        const double along = std::clamp(offset.dot(side.tangent), 0.0, side.length);
        if (const double squared = (offset - along * side.tangent).squaredNorm(); squared < least) {
            least = squared;
            nearest = &side;
        }
    }
    return *nearest;
}

}  // namespace soapwire::bem

#include "modeling/io/collapse.h"

#include <Eigen/Eigenvalues>

namespace soapwire {
namespace {

/// A direction counts as lost if it keeps less than this share of the longest one. Files round their transforms to
/// single precision, so a turned scale of 0 is not exactly singular.
constexpr double lost_direction_share = 1e-6;

/// The number of directions in which a scatter matrix, which holds squared lengths, has any extent.
Eigen::Index spanned_dimensions(const Eigen::Matrix3d& scatter) {
    const Vec3 squares = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(scatter, Eigen::EigenvaluesOnly).eigenvalues();
    return (squares.array() > lost_direction_share * lost_direction_share * squares.maxCoeff()).count();
}

}  // namespace

bool is_collapsed(std::span<const Vec3> points, const Affine& transform) {
    const Eigen::Matrix3d linear = transform.linear();
    if (!linear.allFinite() || spanned_dimensions(linear * linear.transpose()) == 3) {
        return false;
    }
    Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
    for (const Vec3& point : points) {
        scatter += (point - points.front()) * (point - points.front()).transpose();
    }
    return spanned_dimensions(linear * scatter * linear.transpose()) < spanned_dimensions(scatter);
}

}  // namespace soapwire

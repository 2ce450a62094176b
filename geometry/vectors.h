#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <limits>

namespace soapwire::gwn {

using Vec2 = Eigen::Vector2d;
using Vec3 = Eigen::Vector3d;
using Box2 = Eigen::AlignedBox2d;
using Box3 = Eigen::AlignedBox3d;
using Affine = Eigen::Affine3d;

/// How far a few roundings can move a coordinate inside `box`. It matters for small models far from the origin.
inline double rounding_error(const Box3& box) {
    const double largest = std::max(box.min().cwiseAbs().maxCoeff(), box.max().cwiseAbs().maxCoeff());
    return 2 * std::numeric_limits<double>::epsilon() * largest;
}

/// The distance within which a point counts as lying on a surface of a model with these bounds. It is above the noise
/// of evaluating a patch, and far below any voxel.
inline double contact_distance(const Box3& model) {
    return 1e-11 * model.diagonal().norm() + rounding_error(model);
}

/// The shadow of a box along z, the direction of all lines.
inline Box2 footprint(const Box3& box) {
    return {box.min().head<2>(), box.max().head<2>()};
}

}  // namespace soapwire::gwn

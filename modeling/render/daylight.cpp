#include "modeling/render/daylight.h"

#include <cmath>

#include "modeling/common/parallel.h"

namespace soapwire {
namespace {

constexpr int sky_lamps = 40;
constexpr int sun_lamps = 12;
constexpr float sun_spread = 0.2F;

/// Returns the i-th of `count` directions on a Fibonacci spiral around `axis`, down to a cosine of `lowest`.
Eigen::Vector3f spiral_direction(const Eigen::Vector3f& axis, float lowest, int i, int count) {
    constexpr float golden_angle = 2.39996323F;
    const float height = 1 - (1 - lowest) * (i + 0.5F) / count;
    const Eigen::Vector3f aside = Eigen::AngleAxisf(golden_angle * i, axis) * axis.unitOrthogonal();
    return height * axis + std::sqrt(1 - height * height) * aside;
}

}  // namespace

Daylight::Daylight(std::span<const SurfaceVoxel> surface_voxels, const Eigen::AlignedBox3f& box,
                   const Eigen::Vector3f& up, const Eigen::Vector3f& sun) {
    for (int i = 0; i < sky_lamps; ++i) {
        // The lamps below the horizon stand for light from the floor.
        const Eigen::Vector3f direction = spiral_direction(up, -0.6F, i, sky_lamps);
        const float strength = direction.dot(up) > 0 ? 1.9F : 0.8F;
        add_lamp(direction, Colour(0.90F, 0.96F, 1.08F) * strength / sky_lamps);
    }
    for (int i = 0; i < sun_lamps; ++i) {
        add_lamp(spiral_direction(sun, std::cos(sun_spread), i, sun_lamps), Colour(0.78F, 0.73F, 0.64F) / sun_lamps);
    }
    for_each_index(lamps_.size(), {}, [&](std::size_t i) { lamps_[i].cast(surface_voxels, box); });
}

void Daylight::add_lamp(const Eigen::Vector3f& direction, const Colour& colour) {
    Lamp& lamp = lamps_.emplace_back();
    const Eigen::Vector3f across = direction.unitOrthogonal();
    lamp.colour = colour;
    lamp.frame << across.transpose(), direction.cross(across).transpose(), direction.transpose();
}

void Daylight::Lamp::cast(std::span<const SurfaceVoxel> surface_voxels, const Eigen::AlignedBox3f& box) {
    const Eigen::Vector2f reach = (frame.cwiseAbs() * box.sizes() / 2).head<2>().array() + 3;
    corner = (frame * box.center()).head<2>() - reach;
    nearest.setConstant(static_cast<int>(2 * reach.x()) + 1, static_cast<int>(2 * reach.y()) + 1, -1e9F);
    for (const SurfaceVoxel& voxel : surface_voxels) {
        const Eigen::Vector3f place = frame * voxel.centre;
        auto cells =
            nearest.block<2, 2>(static_cast<int>(place.x() - corner.x()), static_cast<int>(place.y() - corner.y()));
        cells = cells.max(place.z());
    }
}

float Daylight::Lamp::visibility(const Eigen::Vector3f& point) const {
    const Eigen::Vector3f place = frame * point;
    const Eigen::Array2f cell = place.head<2>() - corner;
    if ((cell < 0).any() || cell.x() >= nearest.rows() - 1 || cell.y() >= nearest.cols() - 1) {
        return 1;
    }
    const Eigen::Array2f share = cell - cell.floor();
    const auto depths = nearest.block<2, 2>(static_cast<int>(cell.x()), static_cast<int>(cell.y()));
    const Eigen::Matrix2f lit = (depths < place.z()).cast<float>();
    return Eigen::Vector2f(1 - share.x(), share.x()).dot(lit * Eigen::Vector2f(1 - share.y(), share.y()));
}

Colour Daylight::on(const Eigen::Vector3f& point, const Eigen::Vector3f& normal) const {
    Colour sum = Colour::Zero();
    for (const Lamp& lamp : lamps_) {
        if (const float facing = lamp.frame.row(2).dot(normal); facing > 0) {
            sum += lamp.colour * facing * lamp.visibility(point);
        }
    }
    return sum;
}

}  // namespace soapwire

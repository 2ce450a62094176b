#pragma once

#include <span>
#include <vector>

#include "modeling/render/image.h"
#include "modeling/render/surface_voxels.h"

namespace soapwire {

/// Lights surface voxels with a cool sky and a warm, wide sun. Soft shadows come from shadow mapping, with a depth map
/// for each of a few dozen directional lamps.
class Daylight {
public:
    /// Computes the shadows of the voxels in `surface_voxels`, which `box` must enclose. `up` and `sun` are unit
    /// vectors.
    Daylight(std::span<const SurfaceVoxel> surface_voxels, const Eigen::AlignedBox3f& box, const Eigen::Vector3f& up,
             const Eigen::Vector3f& sun);

    /// Returns the light on a matt surface. Shadows are looked up at `point`, which should be a little off that
    /// surface.
    Colour on(const Eigen::Vector3f& point, const Eigen::Vector3f& normal) const;

private:
    struct Lamp {
        Colour colour;
        /// The rotation into the lamp's frame. Its rows point across the depth map, up the map, and towards the lamp.
        Eigen::Matrix3f frame;
        Eigen::Vector2f corner;
        /// The depth map: how far towards the lamp the nearest voxel of each cell is.
        Eigen::ArrayXXf nearest;

        void cast(std::span<const SurfaceVoxel> surface_voxels, const Eigen::AlignedBox3f& box);
        float visibility(const Eigen::Vector3f& point) const;
    };

    void add_lamp(const Eigen::Vector3f& direction, const Colour& colour);

    std::vector<Lamp> lamps_;
};

}  // namespace soapwire

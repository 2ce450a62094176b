#pragma once

#include <span>
#include <vector>

#include "modeling/render/image.h"
#include "modeling/render/surface_voxels.h"

namespace soapwire {

/// A cool sky and a warm, wide sun, with the shadows that a skin casts in them: a depth map for each of a few dozen
/// directions.
class Daylight {
public:
    /// `box` holds the skin. `up` and `sun` are of unit length.
    Daylight(std::span<const SurfaceVoxel> skin, const Eigen::AlignedBox3f& box, const Eigen::Vector3f& up,
             const Eigen::Vector3f& sun);

    /// The light on a matt surface. Shadows are taken at `point`, which should be a little off that surface.
    Colour on(const Eigen::Vector3f& point, const Eigen::Vector3f& normal) const;

private:
    struct Lamp {
        Colour colour;
        /// Its rows are across the map, up it, and towards the lamp.
        Eigen::Matrix3f frame;
        Eigen::Vector2f corner;
        Eigen::ArrayXXf nearest;

        void cast(std::span<const SurfaceVoxel> skin, const Eigen::AlignedBox3f& box);
        float visibility(const Eigen::Vector3f& point) const;
    };

    void add_lamp(const Eigen::Vector3f& direction, const Colour& colour);

    std::vector<Lamp> lamps_;
};

}  // namespace soapwire

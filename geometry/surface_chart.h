#pragma once

#include <array>
#include <optional>

#include "geometry/exact_surface.h"

namespace soapwire {

/// A one-to-one map between a flat domain of about unit size and the part of an exact surface that some curves lie on.
///
/// Where the curves leave a gap around the axis, the surface is cut there and unrolled. Where they go all the way
/// round, the domain is an annulus. It is a disc about the tip of a cone, and about a point of a sphere.
class SurfaceChart {
public:
    /// Returns nothing if the curves go all the way round a torus in both directions, or have no extent. On a sphere,
    /// the chart is centred on the direction `middle`.
    static std::optional<SurfaceChart> covering(const ExactSurface& surface,
                                                std::span<const std::span<const Vec3>> curves, const Vec3& middle);

    /// The place in the domain of the surface's point nearest to `point`.
    Vec2 place_of(const Vec3& point) const;
    SurfacePoint at(const Vec2& place) const;

    /// Whether the domain is an annulus or a disc about its origin, so that a curve around the origin goes around the
    /// axis.
    bool is_polar() const { return around_ >= 0; }
    /// Whether the origin of the domain stands for no point of the surface, or for the tip of a cone.
    bool has_singular_origin() const { return is_polar() && surface_.kind != ExactSurface::Kind::sphere; }

    /// Mirrors the domain, which turns the surface over.
    void mirror() { handedness_ = -handedness_; }

private:
    /// Coordinates are measured from `start_`, and an angle from there on up to a full turn.
    Vec2 offset_of(const Vec3& point) const;

    ExactSurface surface_;
    /// The coordinate that becomes the domain's polar angle, or -1.
    int around_ = -1;
    std::array<bool, 2> is_cut_{};
    Vec2 start_ = Vec2::Zero();
    /// The domain's lengths for one unit of each coordinate.
    Vec2 scale_ = Vec2::Ones();
    double inner_radius_ = 0;
    double handedness_ = 1;
};

}  // namespace soapwire

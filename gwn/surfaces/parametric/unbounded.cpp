#include "gwn/surfaces/parametric/unbounded.h"

#include <numbers>

#include "gwn/surfaces/parametric/surface_grid.h"

namespace soapwire::gwn {

namespace {

/// The boundary stands this many times as far away as the last ring that is followed.
constexpr double infinity_factor = 1024;
/// And at least this many times the model's size, where no point near the model can tell it from infinity.
constexpr double least_infinity = 1e12;

}  // namespace

OrientedSurface make_oriented_surface(const UnboundedSurface& surface, double tolerance) {
    constexpr double full_turn = 2 * std::numbers::pi;
    const double first = surface.inner ? -surface.octaves : 0;
    const double last = surface.octaves;
    // The surface is parametrised in polar coordinates, by octaves of the radius. One more at each end leads to an
    // asymptote or to the origin.
    const auto ring = [position = surface.position](double radius, double angle) {
        return position(radius * std::cos(angle), radius * std::sin(angle));
    };
    const auto reach = [&](double octave) {
        double farthest = 0;
        for (int i = 0; i < 64; ++i) {
            farthest =
                std::max(farthest, (ring(std::exp2(octave), full_turn * i / 64) - surface.model.center()).norm());
        }
        return std::max(infinity_factor * farthest, least_infinity * surface.model.diagonal().norm());
    };
    const auto position = [=, near = reach(first), far = reach(last)](double octave, double angle) -> Vec3 {
        angle = angle < full_turn ? angle : 0;
        if (octave < first && !surface.inner) {
            return ring(1 + octave, angle);
        }
        const double followed = std::clamp(octave, first, last);
        Vec3 point = ring(std::exp2(followed), angle);
        if (octave == followed) {
            return point;
        }
        const Vec3 end =
            octave > last ? far * surface.outer(angle).normalized() : near * surface.inner(angle).normalized();
        const double share = std::abs(octave - followed);
        return (1 - share) * point + share * (surface.model.center() + end);
    };
    std::vector<double> octaves;
    for (int octave = static_cast<int>(first) - 1; octave <= surface.octaves + 1; ++octave) {
        octaves.push_back(octave);
    }
    const std::array polar{ParametricSurface::of(position, {octaves, {0, full_turn}})};
    return make_oriented_surface(polar, {tolerance, surface.model});
}

}  // namespace soapwire::gwn

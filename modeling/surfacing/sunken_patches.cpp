#include "modeling/surfacing/sunken_patches.h"

#include "bem/rim_speeds.h"
#include "gwn/winding_number.h"

namespace soapwire {
namespace {

/// The patch is probed from this many places along its rim, at this share of the way across.
constexpr int probe_count = 12;
constexpr double probe_depth = 0.35;
/// A probe has sunk if it lies this share of the rim's diameter behind its chord.
constexpr double least_sinking = 2e-3;

}  // namespace

bool has_sunk(const bem::Patch& patch, const gwn::OrientedSurface& surface) {
    const bem::Rim& rim = patch.rim();
    const bem::Domain& domain = patch.domain();
    const auto farthest =
        std::ranges::max_element(rim.points(), {}, [&](const Vec3& point) { return (point - rim.centre()).norm(); });
    std::vector<Vec3> sunken;
    std::vector<Vec3> others;
    for (int i = 0; i < probe_count; ++i) {
        const double arc = std::fmod(
            rim.arcs()[farthest - rim.points().begin()] + rim.length() * (i + 0.43) / probe_count, rim.length());
        const std::size_t side = domain.side(arc);
        const Vec2 start = (domain.nodes[side] + domain.nodes[(side + 1) % domain.size()]) / 2;
        const Vec2 chord = bem::chord_across(domain.nodes, side);
        const SurfacePoint point = patch.at(start + probe_depth * chord);
        const Vec3 on_chord =
            (1 - probe_depth) * patch.at(start).position + probe_depth * patch.at(start + chord).position;
        const bool is_behind = point.normal().dot(on_chord - point.position) > least_sinking * rim.diameter();
        (is_behind ? sunken : others)
            .emplace_back(point.position + (1e-5 * rim.diameter() + 100 * surface.contact()) * point.normal());
    }
    const auto is_inverted = [&](const Vec3& point) { return gwn::winding_number(surface, point) < -0.5; };
    const auto inverted = std::ranges::count_if(sunken, is_inverted);
    return inverted >= 2 &&
           (inverted < std::ssize(sunken) || !std::ranges::all_of(others, is_inverted) || others.empty());
}

}  // namespace soapwire

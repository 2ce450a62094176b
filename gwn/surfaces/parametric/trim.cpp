#include "gwn/surfaces/parametric/trim.h"

#include <algorithm>

namespace soapwire::gwn {

namespace {

/// Enough for a thread of some hundred turns in one curve.
constexpr int deepest_arc_halving = 16;
/// Where an arc is compared with its curve. Gauss's points are irrational, so no whole number of turns hides from them.
constexpr std::array arc_probes{0.5, 0.2113248654, 0.7886751346};
/// An arc's middle stands off its chord by at most this share of the chord, so that small holes are round too. A circle
/// then has 16 arcs.
constexpr double most_arc_sag = 0.05;

/// Whether one arc follows a curve closely enough between two of its parameters.
bool is_one_arc(const SurfaceCurve& curve, double from, double to, const TrimTolerance& tolerance) {
    const Vec2 start = curve.uv(from);
    const Vec2 end = curve.uv(to);
    const Vec2 bend = curve.uv((from + to) / 2) - (start + end) / 2;
    const Vec3 origin = curve.surface(start).position;
    const Vec3 chord = curve.surface(end).position - origin;
    const double most_sag =
        std::clamp(most_arc_sag * chord.norm(), std::min(tolerance.arc, tolerance.chord), tolerance.chord);
    const auto aside = [](const Vec3& offset, const Vec3& along) {
        return along.isZero(0) ? offset.norm() : offset.cross(along.normalized()).norm();
    };
    return std::ranges::all_of(arc_probes, [&](double share) {
        const Vec3 exact = curve.surface(curve.uv(std::lerp(from, to, share))).position;
        const SurfacePoint own = curve.surface(along_arc(start, end, bend, share));
        const Vec3 tangent = own.derivative * (end - start + (4 - 8 * share) * bend);
        return aside(exact - origin, chord) <= most_sag && aside(exact - own.position, tangent) <= tolerance.arc;
    });
}

}  // namespace

Vec2 bend_of(const TrimLoop& loop, std::size_t i) {
    return loop[i].middle - (loop[i].start + loop[(i + 1) % loop.size()].start) / 2;
}

Polygon outline_of(const TrimLoop& loop) {
    Polygon outline;
    for (const TrimArc& arc : loop) {
        outline.insert(outline.end(), {arc.start, arc.middle});
    }
    return outline;
}

TrimLoop reversed(const TrimLoop& loop) {
    TrimLoop result(loop.rbegin(), loop.rend());
    for (std::size_t i = 0; i < loop.size(); ++i) {
        result[i].middle = loop[(2 * loop.size() - 2 - i) % loop.size()].middle;
    }
    return result;
}

std::vector<double> arc_parameters(std::span<const SurfaceCurve> sides, std::span<const double> breaks,
                                   const TrimTolerance& tolerance) {
    std::vector<double> parameters{breaks.front()};
    const auto reach = [&](const auto& self, double to, int depth) -> void {
        const double from = parameters.back();
        const auto fits = [&](const SurfaceCurve& side) { return is_one_arc(side, from, to, tolerance); };
        if (depth == deepest_arc_halving || std::ranges::all_of(sides, fits)) {
            parameters.push_back(to);
        } else {
            self(self, (from + to) / 2, depth + 1);
            self(self, to, depth + 1);
        }
    };
    std::ranges::for_each(breaks.subspan(1), [&](double to) { reach(reach, to, 0); });
    return parameters;
}

}  // namespace soapwire::gwn

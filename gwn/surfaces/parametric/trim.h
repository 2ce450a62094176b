#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/polygon.h"
#include "gwn/surfaces/patch/cell.h"

// Trimming loops, which cut a face out of a parametric surface, as CAD programs do. A loop is a ring of parabolic arcs
// in the (u, v) plane. Their error falls with the cube of their length or faster, so few of them follow a curve
// closely.
namespace soapwire::gwn {

/// One arc of a trimming loop, which ends where the next starts.
struct TrimArc {
    Vec2 start;
    /// The arc's point at half its parameter.
    Vec2 middle;
    /// Where the start is in space, if the face shares that point with its neighbours. It may be a little off the
    /// surface. An arc between two such points is never divided, so that the neighbours' edges cancel exactly.
    std::optional<Vec3> position{};
};

/// A closed trimming loop with the face on its left: anticlockwise in (u, v) for an outline, and clockwise for a hole.
using TrimLoop = std::vector<TrimArc>;

/// The point at `share`, from 0 to 1, of the parabolic arc whose middle is `bend` away from the middle of its chord.
inline Vec2 along_arc(const Vec2& from, const Vec2& to, const Vec2& bend, double share) {
    return from + share * (to - from) + 4 * share * (1 - share) * bend;
}

/// How far the middle of a loop's arc `i` is from the middle of its chord.
Vec2 bend_of(const TrimLoop& loop, std::size_t i);

/// The polygon through the starts and the middles of a loop's arcs.
Polygon outline_of(const TrimLoop& loop);

/// Returns the loop run the other way.
TrimLoop reversed(const TrimLoop& loop);

/// A curve in the domain of a surface.
struct SurfaceCurve {
    SurfaceMap surface;
    std::function<Vec2(double)> uv;
};

/// Limits in the units of space.
struct TrimTolerance {
    /// How far an arc's image may stray from the curve.
    double arc = 0;
    /// How far its chord may.
    double chord = 0;
};

/// Chooses the parameters at which to cut an edge into arcs, by bisection from the ascending `breaks`. `sides` has the
/// edge once for each face that it bounds, all with the same parameter.
std::vector<double> arc_parameters(std::span<const SurfaceCurve> sides, std::span<const double> breaks,
                                   const TrimTolerance& tolerance);

}  // namespace soapwire::gwn

#pragma once

#include <array>
#include <functional>

#include "gwn/lattice.h"

namespace soapwire::gwn {

/// A continuous map from a flat domain into space.
using SurfaceMap = std::function<SurfacePoint(const Vec2&)>;

/// A point of the domain with its image in space.
struct CellCorner {
    Vec2 uv;
    Vec3 position;
};

/// The image of a straight edge of the domain, seen from its middle.
struct CellEdge {
    Vec3 middle;            ///< The surface point at the edge's middle.
    Vec3 skew;              ///< The derivative along the edge there, less the chord, which reveals an S shape.
    bool straight = false;  ///< Whether the image is the chord itself, as on the rim of a soap film.
    bool on_rim = false;    ///< Whether the edge is curved and belongs to no other cell of its patch.

    static CellEdge chord(const CellCorner& a, const CellCorner& b);
    /// With a `bend`, the edge is a parabola in the domain, whose middle is that far from the middle of its chord.
    static CellEdge measure(const SurfaceMap& map, const CellCorner& a, const CellCorner& b,
                            const Vec2& bend = Vec2::Zero());
};

/// A triangle of a patch's domain. Edge i runs from corner i to the next.
struct Cell {
    std::array<CellCorner, 3> corners;
    std::array<CellEdge, 3> edges;

    /// A triangle that needs no map.
    static Cell flat(const Vec3& a, const Vec3& b, const Vec3& c);
};

/// The corners of the four cells that a cell splits into, as indices into its three corners and three edge middles.
inline constexpr std::array<std::array<int, 3>, 4> child_corners{{{0, 3, 5}, {1, 4, 3}, {2, 5, 4}, {3, 4, 5}}};

struct Interval {
    double low = 0;
    double high = 0;

    bool empty() const { return !(low <= high); }
};

/// A convex region around the flat triangle on a cell's corners that holds the cell's piece of surface.
///
/// A harmonic map less the flat triangle is harmonic, so it is largest on the cell's edges. A small cell of any other
/// smooth map is nearly quadratic, and at most a third larger inside. On the edges it is estimated from the value and
/// slope at each middle, with a margin.
class CellBounds {
public:
    /// `contact` is added all round. The surface's departure from the triangle is taken to be at most `max_bulge`.
    CellBounds(const Cell& cell, double contact, double max_bulge = std::numeric_limits<double>::infinity());

    /// How far the surface may be from the triangle.
    double bulge() const { return bulge_; }
    /// The unit normal of the triangle; zero if it has no area.
    const Vec3& normal() const { return normal_; }
    const Box3& box() const { return box_; }

    /// The y of the vertical lines at this x that can meet the region.
    Interval row(double x) const;
    /// The z at which a vertical line is in the region.
    Interval heights(const Vec2& line) const;
    /// Whether a line crosses the surface exactly once: the cell faces it squarely enough not to fold, and it passes
    /// clear of the edges.
    bool crossed_once(const Vec2& line) const;

private:
    /// The points p with `normal · (p - origin_) <= offset`.
    struct HalfSpace {
        Vec3 normal;
        double offset = 0;
    };

    Vec3 origin_;
    Vec3 normal_;
    Box3 box_;
    double bulge_ = 0;
    double reach_ = 0;
    std::array<HalfSpace, 5> walls_;   // Above, below and beyond each edge.
    std::array<HalfSpace, 3> shadow_;  // The triangle's edges seen from above, with no margin.
    bool unfolded_ = false;
};

}  // namespace soapwire::gwn

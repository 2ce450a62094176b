#pragma once

#include <span>

#include "geometry/polygon.h"

// Flat regions with holes, and their triangulation.
namespace soapwire {

/// The rims of a connected region of about unit size, in any order: one that runs anticlockwise, and a clockwise one
/// for each hole. Corners are numbered on from one rim to the next.
using Region = std::vector<Polygon>;

/// Whether a region has one anticlockwise outer rim, clockwise holes inside it, and no two sides that cross.
bool is_proper(const Region& region);

/// Anticlockwise triangles that fill a region, by ear clipping after each hole has been bridged to the outside (Eberly,
/// Triangulation by Ear Clipping, 2002). The triangles of a single polygon always form a disc, even if it crosses
/// itself.
std::vector<Triangle> triangulate(const Region& region);

/// Several closed rims, whose points are numbered on from one to the next.
struct RimNumbering {
    /// The number of points on all the rims.
    std::size_t rim_size = 0;
    /// The first point of each rim after the first, ascending.
    std::vector<std::size_t> rim_starts{};

    /// The first point of the rim that has `point`, and one past its last.
    std::pair<std::size_t, std::size_t> rim_of(std::size_t point) const {
        const auto later = std::ranges::upper_bound(rim_starts, point);
        return {later == rim_starts.begin() ? 0 : later[-1], later == rim_starts.end() ? rim_size : *later};
    }
    std::size_t next_on_rim(std::size_t point) const {
        const auto [first, end] = rim_of(point);
        return point + 1 < end ? point + 1 : first;
    }
    std::size_t previous_on_rim(std::size_t point) const {
        const auto [first, end] = rim_of(point);
        return (point > first ? point : end) - 1;
    }
};

}  // namespace soapwire

#pragma once

#include <vector>

#include "gwn/boundary.h"

// The algorithm of Martens and Bessmeltsev, One-Shot Method for Computing Generalized Winding Numbers (2025), step by
// step. This spherical arrangement shares no formula with gwn/boundary.h, so it serves as an independent check of that
// file.
namespace soapwire::gwn {

/// A connected part of the sphere around a point, in which every ray has the same signed count of crossings.
struct Region {
    double area = 0;
    int count = 0;
};

/// Projects the boundary onto the unit sphere around `point`, cuts the sphere into regions, and spreads `ray_count`,
/// the count of the ray along +z, from region to region. That ray must pass clear of the boundary: see `clear_line`.
std::vector<Region> spherical_regions(const Boundary& boundary, const Vec3& point, int ray_count);

/// The winding number: the mean of the count over the sphere.
double mean_count(const std::vector<Region>& regions);

/// Returns `line` itself, or if it grazes the boundary, a line about 1e-11 of `scene` away that does not. `scene` holds
/// the boundary and the points that will be asked about.
Vec2 clear_line(const Boundary& boundary, const Vec2& line, const Box3& scene);

}  // namespace soapwire::gwn

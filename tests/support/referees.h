#pragma once

#include "modeling/surfacing/surface_mesh.h"
#include "modeling/volume/volume.h"

// Slow and simple reference computations, independent of the product's methods.
namespace soapwire::test {

/// The share of the sphere that a triangle covers seen from a point (Van Oosterom and Strackee, 1983).
double triangle_winding(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& point);

double summed_solid_angles(const SurfaceMesh& mesh, const Vec3& point);

/// Returns the distance to the nearest vertex, less the longest edge at that vertex. For evenly sized triangles this is
/// a lower bound on the distance to the mesh.
double clearance(const SurfaceMesh& mesh, const Vec3& point);

/// Counts the voxels that differ from `expected(i, j, k)`.
std::int64_t count_wrong(const Volume& volume, const std::function<bool(int, int, int)>& expected);

Vec3 centre_of(const Grid& grid, int i, int j, int k);

/// Returns seeded random points, uniformly distributed over a box.
std::vector<Vec3> random_points(const Box3& box, int count, unsigned seed = 1);

/// Describes a defect of the loops, or returns an empty string. The defects are a loop that is not closed, a curve
/// twice in a loop, a loop repeated in one face or as two lone faces, and two patches that run the same way along a
/// curve which has no other.
std::string unsoundness(const Network& network, const std::vector<Loop>& loops);

}  // namespace soapwire::test

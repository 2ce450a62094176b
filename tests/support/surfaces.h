#pragma once

#include <random>

#include "gwn/surfaces/planar/planar_winding.h"
#include "modeling/surfacing/imported_surface.h"

// Meshes, surfaces and plane curves with known answers, for the tests and the benchmarks.

namespace soapwire::test {

/// A box made of twelve triangles.
TriangleMesh box_mesh(const Vec3& low, const Vec3& high);

/// A circle about the z axis with nine control points, or only its first `quarters` quarters.
Spline circle_spline(double radius, int quarters = 4);
/// Revolves a profile in the xz plane about the z axis.
gwn::Nurbs lathe(const Spline& profile);
/// The unit circle in the plane of x and z, upwards from its lowest point.
Spline meridian(int quarters);

/// Returns random control points with coordinates from -1 to 1.
std::vector<Vec3> random_controls(std::mt19937& random, int count);

double summed_solid_angles(const TriangleMesh& mesh, const Vec3& point);
/// Computes the winding number of an upward-facing disc centred on the origin in z = 0, by quadrature along its rim.
double disc_winding(double radius, const Vec3& point);
/// Computes a surface's winding number by adaptive quadrature, to an absolute `error`.
double integrated_winding(const gwn::ParametricSurface& surface, const Vec3& point, double error);

/// Computes a cubic's 2D winding number by bisection (Spainhour, Gunderman and Weiss, 2024). Halves the curve until the
/// point is outside each part's control box, or that box is smaller than `tolerance`, and adds the chords' angles.
double bisected_winding(const std::array<Vec2, 4>& cubic, const Vec2& point, double tolerance);

/// The parameters at which two Bézier curves cross seen from the origin, from fine polylines and Newton's method. With
/// no `second`, those of the first with itself.
std::vector<Vec2> polyline_crossings(const std::vector<Vec3>& first, const std::vector<Vec3>& second = {});

}  // namespace soapwire::test

#pragma once

#include <random>

#include "gwn/surfaces/planar/planar_winding.h"
#include "modeling/surfacing/imported_surface.h"

// Meshes, surfaces and plane curves with known answers, for the tests and the benchmarks.

namespace soapwire::test {

/// Twelve triangles.
TriangleMesh box_mesh(const Vec3& low, const Vec3& high);

/// Nine control points around the z axis, or with `quarters` below 4, the first of them.
Spline circle_spline(double radius, int quarters = 4);
/// A profile in the plane of x and z, turned about z.
gwn::Nurbs lathe(const Spline& profile);
/// The unit circle in the plane of x and z, upwards from its lowest point.
Spline meridian(int quarters);

/// With coordinates from -1 to 1.
std::vector<Vec3> random_controls(std::mt19937& random, int count);

double summed_solid_angles(const TriangleMesh& mesh, const Vec3& point);
/// Of the disc of this radius about the z axis at z = 0, facing up, by quadrature along its rim.
double disc_winding(double radius, const Vec3& point);
/// By adaptive quadrature over the surface, to an absolute `error`.
double integrated_winding(const gwn::ParametricSurface& surface, const Vec3& point, double error);

/// Halves the curve until the point is outside the box of each part's control points, or that is smaller than
/// `tolerance`, and adds up the chords' angles (Spainhour, Gunderman and Weiss, 2024).
double bisected_winding(const std::array<Vec2, 4>& cubic, const Vec2& point, double tolerance);

/// The parameters at which two Bézier curves cross seen from the origin, from fine polylines and Newton's method. With
/// no `second`, those of the first with itself.
std::vector<Vec2> polyline_crossings(const std::vector<Vec3>& first, const std::vector<Vec3>& second = {});

}  // namespace soapwire::test

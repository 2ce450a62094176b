#pragma once

#include "modeling/surfacing/solid.h"
#include "tests/support/shapes.h"

// Sketches of round solids with known volumes, and measures of how well a solid matches the truth.
namespace soapwire::test {

/// A closed stroke around `centre`, whose half axes are `a` and `b`.
Polyline ellipse(const Vec3& centre, const Vec3& a, const Vec3& b, int segments = 96);

/// A sketch, and the volume of the solid that it was drawn on.
struct KnownSolid {
    std::string name;
    Sketch sketch;
    double volume = 0;
};

/// An ellipsoid from the three rings in its planes of symmetry.
KnownSolid ringed_ellipsoid(const Vec3& radii);
/// A cylinder of radius 1 and height 3, from its two rims and four seams.
KnownSolid seamed_cylinder();
/// A torus of radii 2 and 0.7, from 4 rings around its axis and 8 around its tube.
KnownSolid ringed_torus();
/// A ball, and the three solids above.
std::vector<KnownSolid> round_solids();

/// Joins and repairs a sketch, and spans it with smooth patches.
Solid smooth_solid(const Sketch& sketch, double tolerance = 1e-3);

/// The volume that a fine mesh of the patches encloses, by the divergence theorem.
double enclosed_volume(const Solid& solid);

/// The largest angle in degrees between the normals of two patches that share a curve, measured just inside each, over
/// the middle three fifths of all curves. Curves whose patches meet at over `crease` degrees are left out.
double worst_seam_angle(const Solid& solid, double crease = 180);

/// The voxels in both solids over those in either, with 128 along the true solid's box grown by 5% all round.
double overlap(const Solid& solid, const std::filesystem::path& true_mesh);

}  // namespace soapwire::test

#pragma once

#include <functional>
#include <string>

#include "bem/tessellation.h"
#include "modeling/surfacing/surface_mesh.h"

// Minimal surfaces that are known in closed form, and a check of any other that uses no boundary elements.

namespace soapwire::test {

/// A minimal surface in closed form, and a rim that lies on it.
struct KnownFilm {
    std::string name;
    std::function<Vec3(double, double)> surface;
    /// The rim in the surface's parameters, for t from 0 to 1.
    std::function<Vec2(double)> rim;

    /// Samples the rim at `count` points, which must be a multiple of 4.
    bem::Rim loop(int count) const;
    /// The largest distance of a patch from the surface, divided by the diagonal of its rim's bounding box.
    double error_of(const bem::Patch& patch) const;
};

/// Returns Enneper's surface, a helicoid strip of 20:1, a piece of a catenoid, and Scherk's surface.
std::vector<KnownFilm> known_films();
KnownFilm enneper(double radius);
/// Returns the strip of a helicoid between two radii, rising by `pitch` for each radian.
KnownFilm helicoid(double inner, double outer, double pitch, double turns);

double diagonal_of(const bem::Rim& loop);

/// The share of a mesh's area that goes when its free vertices follow the cotangent Laplacian to rest (Pinkall and
/// Polthier, 1993). Vertices on an edge with one triangle stay.
double area_lost_in_descent(std::vector<Vec3> vertices, const std::vector<Triangle>& triangles);
/// Applies `area_lost_in_descent` to each patch of a mesh separately.
std::vector<double> areas_lost_in_descent(const SurfaceMesh& mesh);

}  // namespace soapwire::test

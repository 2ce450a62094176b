#include "modeling/loops/proxy_patch.h"

#include <algorithm>

#include "geometry/least_area_triangulation.h"

namespace soapwire {
namespace {

/// The same points whichever way round and from wherever the circuit is given.
Polyline film_corners(const Skeleton& skeleton, const Circuit& circuit, double perimeter, int usual_corners) {
    Polyline corners;
    for (const Dart dart : circuit) {
        const BlockChain& chain = skeleton.chains[chain_of(dart)];
        const int parts = std::max(1, static_cast<int>(usual_corners * chain.length / perimeter + 0.618));
        Polyline points = resample(chain.points, parts);
        if (dart % 2 == 1) {
            std::ranges::reverse(points);
        }
        corners.insert(corners.end(), points.begin(), points.end() - 1);
    }
    if (const int most_corners = usual_corners + 24; std::ssize(corners) > most_corners) {
        corners.push_back(corners.front());
        corners = resample(corners, most_corners);
        corners.pop_back();
    }
    return corners;
}

}  // namespace

Film stretch_film(const Skeleton& skeleton, const Circuit& circuit, int corners) {
    Film film;
    for (const Dart dart : circuit) {
        film.perimeter += skeleton.chains[chain_of(dart)].length;
    }
    film.vertices = film_corners(skeleton, circuit, film.perimeter, corners);
    film.triangles = least_area_triangles(film.vertices);
    for (const auto& [a, b, c] : film.triangles) {
        const Vec3 area = (film.vertices[b] - film.vertices[a]).cross(film.vertices[c] - film.vertices[a]) / 2;
        film.area += area.norm();
        film.area_vector += area;
    }
    return film;
}

}  // namespace soapwire

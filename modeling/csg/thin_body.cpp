#include "modeling/csg/thin_body.h"

#include <numeric>

#include "modeling/csg/csg_sampling.h"

namespace soapwire {
namespace {

constexpr int body_samples = 64;
/// The winding number is about a half beside a sheet, and above this in a body.
constexpr double body_winding_number = 0.75;
/// A body is looked for at this many depths, each a quarter of the one before.
constexpr int body_depths = 8;

/// Whether the solid has a body at this depth on either side of a triangle's middle.
bool has_body_at(const CsgNode& solid, const Facet& facet, double depth) {
    const Vec3 middle = (facet[0] + facet[1] + facet[2]) / 3;
    const Vec3 step = depth * (facet[1] - facet[0]).cross(facet[2] - facet[0]).normalized();
    return winding_number(solid, middle - step) > body_winding_number ||
           winding_number(solid, middle + step) > body_winding_number;
}

}  // namespace

bool is_thin_body(const CsgNode& solid, std::span<const Facet> triangles, double thickness,
                  const Checkpoint& checkpoint) {
    std::vector<double> areas(triangles.size());
    std::ranges::transform(triangles, areas.begin(),
                           [](const Facet& facet) { return (facet[1] - facet[0]).cross(facet[2] - facet[0]).norm(); });
    std::partial_sum(areas.begin(), areas.end(), areas.begin());
    if (areas.empty() || areas.back() == 0) {
        return false;
    }
    int thick = 0;
    int thin = 0;
    for (int sample = 0; sample < body_samples && 2 * thick < body_samples; ++sample) {
        checkpoint();
        const double area = (sample + 0.5) / body_samples * areas.back();
        const Facet& facet = triangles[std::ranges::lower_bound(areas, area) - areas.begin()];
        for (int level = 0; level < body_depths; ++level) {
            if (has_body_at(solid, facet, std::ldexp(thickness, -2 * level))) {
                ++(level == 0 ? thick : thin);
                break;
            }
        }
    }
    return 2 * thin > body_samples;
}

}  // namespace soapwire

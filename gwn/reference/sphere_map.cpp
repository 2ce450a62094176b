#include "gwn/reference/sphere_map.h"

#include <cmath>
#include <numbers>

namespace soapwire::gwn {
namespace {

constexpr int meridian_count = 2048;
constexpr double meridian_step = 2 * std::numbers::pi / meridian_count;

/// Meridian i lies at i + ½ steps, from -π.
double steps_to(const Vec3& direction) {
    return (std::atan2(direction.y(), direction.x()) + std::numbers::pi) / meridian_step;
}

}  // namespace

SphereMap::SphereMap(const OrientedSurface& surface, const Vec3& point) : meridians_(meridian_count) {
    Box3 scene = surface.bounds();
    Vec3 centre = point;
    centre.head<2>() = clear_line(surface.boundary(), point.head<2>(), scene.extend(point));
    for (const Crossing& crossing : surface.cross(Lattice::at(centre)).crossings) {
        pole_count_ += crossing.level > 0 ? crossing.sign : 0;
    }
    regions_ = spherical_regions(surface.boundary(), centre, pole_count_);
    for (const std::vector<Vec3>& polygon : surface.boundary()) {
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            add_edge(polygon[i] - centre, polygon[(i + 1) % polygon.size()] - centre);
        }
    }
}

void SphereMap::add_edge(const Vec3& a, const Vec3& b) {
    const Vec3 normal = a.cross(b);
    const bool runs_east = normal.z() > 0;
    const long first = std::lround(steps_to(runs_east ? a : b));
    const long passed = (std::lround(steps_to(runs_east ? b : a)) - first + meridian_count) % meridian_count;
    // Only rounding takes an edge more than half way round.
    for (long i = first; i < first + passed && passed <= meridian_count / 2 + 1; ++i) {
        const double angle = (i + 0.5) * meridian_step - std::numbers::pi;
        const double outwards = normal.x() * std::cos(angle) + normal.y() * std::sin(angle);
        const double z = (runs_east ? -outwards : outwards) / std::hypot(outwards, normal.z());
        // The count is one higher on the left of the boundary, which for an edge that runs east is north.
        meridians_[i % meridian_count].push_back({z, runs_east ? -1 : 1});
    }
}

int SphereMap::count(const Vec3& direction) const {
    int sum = pole_count_;
    for (const Change& change : meridians_[static_cast<int>(steps_to(direction)) % meridian_count]) {
        sum += change.z > direction.z() ? change.step : 0;
    }
    return sum;
}

}  // namespace soapwire::gwn

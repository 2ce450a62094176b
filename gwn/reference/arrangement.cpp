#include "gwn/reference/arrangement.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <random>
#include <stdexcept>

#include "geometry/segment.h"
#include "gwn/reference/spherical_graph.h"

namespace soapwire::gwn {
namespace {

/// Each projected vertex is shaken by up to this angle, which puts overlapping and concurrent arcs in general position
/// and changes the areas by about as much.
constexpr double shake = 2e-13;

/// The ray keeps this angle from the boundary, so that the shake cannot move it into another region.
constexpr double ray_clearance = 5 * shake;

constexpr int max_attempts = 32;

struct Projection {
    std::vector<Direction> directions;  // The first is the ray's.
    /// The boundary's edges, then a tether from the ray to each polygon. Tethers make the graph connected, so that
    /// every face is a disc, and they find the ray's region. The count does not change across them.
    std::vector<Arc> arcs;
    std::size_t edge_count = 0;
};

Projection project(const Boundary& boundary, const Vec3& point, int attempt) {
    std::minstd_rand random(attempt + 1);
    std::uniform_real_distribution<double> noise(-shake, shake);
    Projection projection{{Direction::UnitZ()}, {}};
    std::vector<Arc> tethers;
    for (const std::vector<Vec3>& polygon : boundary) {
        const std::size_t first = projection.directions.size();
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            Direction direction = (polygon[i].cast<long double>() - point.cast<long double>()).normalized();
            for (long double& coordinate : direction) {
                coordinate += noise(random);
            }
            projection.directions.push_back(direction.normalized());
            projection.arcs.push_back({first + i, first + (i + 1) % polygon.size()});
        }
        tethers.push_back({0, first});
    }
    projection.edge_count = projection.arcs.size();
    projection.arcs.insert(projection.arcs.end(), tethers.begin(), tethers.end());
    return projection;
}

/// Walks the faces from the ray's outwards and gathers them into regions.
class RegionWalk {
public:
    RegionWalk(const std::vector<HalfEdge>& half_edges, std::size_t edge_count)
        : half_edges_(half_edges), edge_count_(edge_count), region_of_(half_edges.size(), unvisited) {}

    /// Returns the regions, or nothing if rounding has made the graph inconsistent.
    std::optional<std::vector<Region>> run(int ray_count) {
        const auto tether = std::ranges::find_if(half_edges_, [&](const HalfEdge& h) { return h.arc >= edge_count_; });
        frontier_.emplace_back(tether - half_edges_.begin(), ray_count);
        for (std::size_t next = 0; next < frontier_.size();) {
            const auto [half_edge, count] = frontier_[next++];
            if (region_of_[half_edge] == unvisited) {
                add_region(half_edge, count);
            } else if (regions_[region_of_[half_edge]].count != count) {
                return {};
            }
        }
        // A graph that is not planar misses the sphere's area by a multiple of it.
        return std::abs(total_area_ - 4 * pi) < 1 ? std::optional(regions_) : std::nullopt;
    }

private:
    static constexpr std::size_t unvisited = -1;

    void add_region(std::size_t seed, int count) {
        long double area = 0;
        std::vector<std::size_t> faces{seed};
        while (!faces.empty()) {
            std::size_t half_edge = faces.back();
            faces.pop_back();
            // Gauss-Bonnet: a disc's area is a full turn less the turns at its corners.
            area += region_of_[half_edge] == unvisited ? 2 * pi : 0;
            for (; region_of_[half_edge] == unvisited; half_edge = half_edges_[half_edge].next) {
                region_of_[half_edge] = regions_.size();
                area -= pi - half_edges_[half_edge].corner;
                if (half_edges_[half_edge].arc >= edge_count_) {
                    faces.push_back(half_edge ^ 1U);
                } else {
                    // The count is one higher on the left of the boundary.
                    frontier_.emplace_back(half_edge ^ 1U, count + (half_edge % 2 == 0 ? -1 : 1));
                }
            }
        }
        total_area_ += area;
        regions_.push_back({static_cast<double>(area), count});
    }

    const std::vector<HalfEdge>& half_edges_;
    std::size_t edge_count_;
    std::vector<std::size_t> region_of_;
    std::vector<std::pair<std::size_t, int>> frontier_;
    std::vector<Region> regions_;
    long double total_area_ = 0;
};

}  // namespace

std::vector<Region> spherical_regions(const Boundary& boundary, const Vec3& point, int ray_count) {
    if (boundary.empty()) {
        return {{4 * std::numbers::pi, ray_count}};
    }
    for (int attempt = 0; attempt < max_attempts; ++attempt) {
        const Projection projection = project(boundary, point, attempt);
        const std::vector<HalfEdge> graph = build_spherical_graph(projection.directions, projection.arcs);
        if (auto regions = RegionWalk(graph, projection.edge_count).run(ray_count)) {
            return *regions;
        }
    }
    throw std::runtime_error("the boundary's spherical arrangement is too degenerate; use the one-shot method");
}

double mean_count(const std::vector<Region>& regions) {
    // Measured from the first region's count, so that a closed surface gives an exact integer.
    double sum = 0;
    for (const Region& region : regions) {
        sum += region.area * (region.count - regions.front().count);
    }
    return regions.front().count + sum / (4 * std::numbers::pi);
}

Vec2 clear_line(const Boundary& boundary, const Vec2& line, const Box3& scene) {
    const double clearance = ray_clearance * scene.diagonal().norm();
    const double step = 2 * clearance + rounding_error(scene);
    Vec2 moved = line;
    // Along a spiral, which no edge can follow.
    for (int i = 1; passes_over(boundary, moved, clearance); ++i) {
        moved = line + i * step * Vec2(std::cos(i), std::sin(i));
    }
    return moved;
}

}  // namespace soapwire::gwn

#include "modeling/loops/faces/surface_regions.h"

#include <boost/pending/disjoint_sets.hpp>

#include "geometry/box_index.h"
#include "geometry/polygon.h"
#include "geometry/surface_chart.h"

namespace soapwire {
namespace {

/// A chain pierces a surface if it goes from this many tolerances in front to as many behind.
constexpr double piercing_depth = 4;
/// The chains at a junction are told apart at this share of the shortest one's length, where tangent ones have parted.
constexpr double parting_length = 0.2;
/// Segments are cut to about this angle in a polar chart, so that the chords of neighbouring circles do not cross.
constexpr double polar_step = 0.04;

/// The chains on one surface as a planar graph. Half-edge 2i runs along the surface's chain i, and 2i + 1 against it.
class SurfaceGraph {
public:
    SurfaceGraph(const Wireframe& wireframe, const WireSurface& surface, const SurfaceChart& chart)
        : wireframe_(wireframe),
          surface_(surface),
          chart_(chart),
          next_(2 * surface.chains.size()),
          components_(surface.chains.size()) {
        std::map<JunctionId, std::vector<std::size_t>> leaving;
        for (std::size_t half = 0; half < next_.size(); ++half) {
            leaving[tail(half)].push_back(half);
        }
        for (auto& [junction, halves] : leaving) {
            sort_around(wireframe.network.junctions[index(junction)], halves);
            for (std::size_t i = 0; i < halves.size(); ++i) {
                next_[halves[(i + 1) % halves.size()] ^ 1U] = halves[i];
                components_.union_set(halves[i] / 2, halves.front() / 2);
            }
        }
        trace_walks();
        // Euler's formula fails for a component whose chains the chart has put in the wrong order somewhere.
        std::map<std::size_t, int> euler;
        std::ranges::for_each(leaving,
                              [&](const auto& entry) { ++euler[components_.find_set(entry.second.front() / 2)]; });
        std::ranges::for_each(walks_, [&](const Walk& walk) { ++euler[walk.component]; });
        for (std::size_t i = 0; i < surface.chains.size(); ++i) {
            --euler[components_.find_set(i)];
        }
        std::ranges::for_each(walks_, [&](Walk& walk) { walk.is_valid = euler[walk.component] == 2; });
        nest_walks();
    }

    /// Rules out the regions that a chain passes through.
    void pierce(std::size_t chain) {
        const ExactSurface& surface = surface_.surface;
        const Ball& ball = wireframe_.balls[chain];
        if (std::abs(surface.distance(ball.centre)) > ball.diameter / 2 ||
            reach_.exteriorDistance(ball.centre) > ball.diameter / 2) {
            return;
        }
        const Polyline& own = wireframe_.chains[chain].points;
        // A straight segment can enter a round surface and leave it again.
        const Polyline points =
            own.size() < 12 && surface.kind != ExactSurface::Kind::plane ? with_parts(own, 24) : own;
        std::optional<std::pair<std::size_t, double>> last;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const double distance = surface.distance(points[i]);
            if (std::abs(distance) < piercing_depth * wireframe_.tolerance) {
                continue;
            }
            if (last && last->first + 1 == i && last->second * distance < 0) {
                const Vec3 point = points[i] + distance / (distance - last->second) * (points[i - 1] - points[i]);
                if (const std::optional<std::size_t> walk = walk_around(chart_.place_of(point), {})) {
                    walks_[*walk].is_valid = walks_[*walk].is_valid && is_near_a_chain(point);
                }
            }
            last = {i, distance};
        }
    }

    std::vector<CandidateFace> faces() const {
        std::vector<CandidateFace> found;
        for (const Walk& walk : walks_) {
            if (walk.area > 0 && walk.is_valid) {
                CandidateFace face;
                std::vector<std::vector<Step>> seams;
                add_loops(walk, face, seams);
                std::ranges::for_each(walk.inner, [&](std::size_t i) { add_loops(walks_[i], face, seams); });
                for (std::size_t i = 0; i < std::min(seams.size(), face.loops.size()); ++i) {
                    face.loops[i].seam = seams[i];
                }
                if (std::ranges::count(face.loops, false, &Loop::is_hole) > 0) {
                    found.push_back(std::move(face));
                }
            }
        }
        return found;
    }

private:
    /// A closed walk with a region on its left.
    struct Walk {
        std::vector<std::size_t> halves;
        Polygon outline;
        double area = 0;
        std::size_t component = 0;
        /// The walks around the components that stand alone in its region.
        std::vector<std::size_t> inner{};
        bool is_valid = true;
    };

    const Chain& chain_of(std::size_t half) const { return wireframe_.chains[surface_.chains[half / 2]]; }
    JunctionId tail(std::size_t half) const {
        return half % 2 == 0 ? wireframe_.network.tail(chain_of(half).steps.front())
                             : wireframe_.network.head(chain_of(half).steps.back());
    }
    Chain directed(std::size_t half) const {
        Chain chain = chain_of(half);
        if (half % 2 == 1) {
            chain.reverse();
        }
        return chain;
    }

    static Polyline with_parts(const Polyline& points, int parts) {
        Polyline finer{points.front()};
        for (std::size_t i = 1; i < points.size(); ++i) {
            for (int part = 1; part <= parts; ++part) {
                finer.emplace_back(points[i - 1] + (points[i] - points[i - 1]) * part / parts);
            }
        }
        return finer;
    }

    /// Whether a point is so near a chain of the surface that sampling may have put it on the wrong side.
    bool is_near_a_chain(const Vec3& point) const {
        return std::ranges::any_of(surface_.chains, [&](std::size_t chain) {
            return (wireframe_.balls[chain].centre - point).norm() < wireframe_.balls[chain].diameter &&
                   foot_on(wireframe_.chains[chain].points, point).distance < 2 * piercing_depth * wireframe_.tolerance;
        });
    }

    void sort_around(const Vec3& junction, std::vector<std::size_t>& halves) const {
        double shortest = HUGE_VAL;
        std::ranges::for_each(halves,
                              [&](std::size_t half) { shortest = std::min(shortest, length(chain_of(half).points)); });
        std::map<std::size_t, double> angles;
        for (const std::size_t half : halves) {
            const Polyline points = directed(half).points;
            const std::vector<double> arcs = arc_lengths(points);
            const std::size_t i = segment_at(arcs, parting_length * shortest);
            const Vec3 point =
                points[i] + (parting_length * shortest - arcs[i]) * (points[i + 1] - points[i]).normalized();
            const Vec2 direction = chart_.place_of(point) - chart_.place_of(junction);
            angles[half] = std::atan2(direction.y(), direction.x());
        }
        std::ranges::stable_sort(halves, {}, [&](std::size_t half) { return angles[half]; });
    }

    Polygon outline_of(std::span<const std::size_t> halves) const {
        Polygon outline;
        for (const std::size_t half : halves) {
            const Polyline points = directed(half).points;
            for (std::size_t i = 0; i + 1 < points.size(); ++i) {
                const Vec2 from = outline.emplace_back(chart_.place_of(points[i]));
                const Vec2 to = chart_.is_polar() ? chart_.place_of(points[i + 1]) : from;
                const int parts =
                    1 + static_cast<int>(std::abs(cross(from.normalized(), to.normalized())) / polar_step);
                for (int part = 1; part < parts; ++part) {
                    outline.push_back(chart_.place_of(points[i] + (points[i + 1] - points[i]) * part / parts));
                }
            }
        }
        return outline;
    }

    void trace_walks() {
        std::vector<bool> is_done(next_.size());
        std::vector<Box2> boxes;
        for (std::size_t first = 0; first < next_.size(); ++first) {
            reach_.extend(bounds_of(chain_of(first).points));
            std::vector<std::size_t> halves;
            for (std::size_t half = first; !is_done[half]; half = next_[half]) {
                is_done[half] = true;
                halves.push_back(half);
            }
            if (!halves.empty()) {
                Polygon outline = outline_of(halves);
                const double area = signed_area(outline);
                boxes.emplace_back();
                std::ranges::for_each(outline, [&](const Vec2& place) { boxes.back().extend(place); });
                walks_.push_back({std::move(halves), std::move(outline), area > touching ? area : std::min(area, 0.0),
                                  components_.find_set(first / 2)});
            }
        }
        index_ = BoxIndex(boxes);
        // A curved surface bulges beyond its chains.
        const double margin = surface_.surface.kind > ExactSurface::Kind::cone ? reach_.diagonal().norm()
                                                                               : 0.1 * reach_.diagonal().norm();
        reach_ = Box3(reach_.min().array() - margin, reach_.max().array() + margin);
    }

    /// The smallest anticlockwise walk around a place, among those that are not of the given component.
    std::optional<std::size_t> walk_around(const Vec2& place, std::optional<std::size_t> component) const {
        std::optional<std::size_t> best;
        for (const std::size_t i : index_.overlapping(Box2(place))) {
            if (walks_[i].area > 0 && walks_[i].component != component &&
                (!best || walks_[i].area < walks_[*best].area) && encloses(walks_[i].outline, place)) {
                best = i;
            }
        }
        return best;
    }

    void nest_walks() {
        constexpr std::size_t samples = 7;
        for (std::size_t i = 0; i < walks_.size(); ++i) {
            const Polygon& outline = walks_[i].outline;
            std::set<std::optional<std::size_t>> hosts;
            for (std::size_t n = 0; walks_[i].area <= 0 && n < samples; ++n) {
                hosts.insert(walk_around(outline[n * outline.size() / samples], walks_[i].component));
            }
            for (const std::optional<std::size_t>& host : hosts) {
                if (host) {
                    walks_[*host].inner.push_back(i);
                    // The component crosses a rim of that region without meeting it.
                    walks_[*host].is_valid = walks_[*host].is_valid && hosts.size() == 1;
                }
            }
        }
        const auto has_tip = [](const Walk& walk) {
            return std::ranges::any_of(walk.outline, [](const Vec2& place) { return place.norm() < 1e-3; });
        };
        if (chart_.has_singular_origin() && std::ranges::none_of(walks_, has_tip)) {
            if (const std::optional<std::size_t> walk = walk_around(Vec2::Zero(), {})) {
                walks_[*walk].is_valid = false;
            }
        }
    }

    /// Cuts a walk wherever it passes a junction twice. The parts that only go to and fro are seams.
    void add_loops(const Walk& walk, CandidateFace& face, std::vector<std::vector<Step>>& seams) const {
        std::vector<std::size_t> path;
        for (const std::size_t half : walk.halves) {
            face.chains.push_back(surface_.chains[half / 2]);
            path.push_back(half);
            const auto start = std::ranges::find(path, tail(half ^ 1U), [&](std::size_t own) { return tail(own); });
            const std::vector<std::size_t> part(start, path.end());
            path.erase(start, path.end());
            if (part.size() == 2 && part[0] == (part[1] ^ 1U)) {
                seams.push_back(directed(part[0]).steps);
            } else if (!part.empty()) {
                Loop& loop = face.loops.emplace_back();
                for (const std::size_t own : part) {
                    std::ranges::copy(directed(own).steps, std::back_inserter(loop.steps));
                }
                const Polygon outline = outline_of(part);
                loop.is_hole =
                    signed_area(outline) < 0 && !(chart_.has_singular_origin() && encloses(outline, Vec2::Zero()));
            }
        }
    }

    const Wireframe& wireframe_;
    const WireSurface& surface_;
    const SurfaceChart& chart_;
    /// For each half-edge, the one that follows it around the region on its left.
    std::vector<std::size_t> next_;
    boost::disjoint_sets_with_storage<> components_;
    std::vector<Walk> walks_;
    BoxIndex index_;
    /// A box around all the regions.
    Box3 reach_;
};

}  // namespace

std::vector<CandidateFace> surface_regions(const Wireframe& wireframe, const WireSurface& surface) {
    std::vector<std::span<const Vec3>> curves;
    for (const std::size_t chain : surface.chains) {
        curves.emplace_back(wireframe.chains[chain].points);
    }
    // No chart has all of a sphere, so that gets two, with their poles where no curve is likely to be.
    const Vec3 askew = 0.1 * surface.surface.tube_radius * Vec3(0.37, 0.59, 0.72);
    const Vec3 middle = enclosing_ball(curves).centre - surface.surface.origin + askew;
    std::vector<CandidateFace> faces;
    for (int side = 0; side < (surface.surface.kind == ExactSurface::Kind::sphere ? 2 : 1); ++side) {
        if (const std::optional<SurfaceChart> chart =
                SurfaceChart::covering(surface.surface, curves, (1 - 2 * side) * middle)) {
            SurfaceGraph graph(wireframe, surface, *chart);
            for (std::size_t chain = 0; chain < wireframe.chains.size(); ++chain) {
                graph.pierce(chain);
            }
            std::ranges::move(graph.faces(), std::back_inserter(faces));
        }
    }
    return faces;
}

}  // namespace soapwire

#include "modeling/loops/faces/ring_links.h"

#include <numbers>

#include "geometry/point_index.h"
#include "modeling/network/canonical_frame.h"

namespace soapwire {
namespace {

/// Rings with no seam are separate things if they are more than this many diameters apart, or if both lie in faces,
/// more than the second number.
constexpr double longest_free_tube = 8;
constexpr double longest_bore = 60;
/// So are two stacks if the gap between them is this many times their own steps, and their diameters.
constexpr double stack_gap = 3;
/// A ring is joined only to those that are at most this many times as far as the nearest on that side.
constexpr double next_level = 1.9;
/// A section is at most this deep, as a share of its diameter, and one has at most this many times another's diameter.
constexpr double deepest_section = 0.5;
constexpr double steepest_taper = 12;
/// The cosine of the largest angle between the ends of a tube.
constexpr double sharpest_bend = -0.2;
/// The tip of a cone is within this share of the ring's radius from its axis.
constexpr double tip_offset = 0.7;

PointIndex ring_centres(const std::vector<Ring>& rings) {
    std::vector<Vec3> centres(rings.size());
    std::ranges::transform(rings, centres.begin(), [](const Ring& ring) { return ring.extent.centre; });
    return PointIndex(std::move(centres));
}

int side_of(const Ring& ring, const Vec3& point) {
    return ring.extent.normal.dot(point - ring.extent.centre) > 0 ? 1 : 0;
}

/// Whether each ring lies on one side of the other, and their shadows along the tube overlap. The two
/// mouths of a bore may also be offset, since it need not meet its faces squarely.
bool face_each_other(const Ring& one, const Ring& other) {
    const LoopExtent& a = one.extent;
    const LoopExtent& b = other.extent;
    const Vec3 step = b.centre - a.centre;
    const Vec3 first = std::copysign(1.0, a.normal.dot(step)) * a.normal;
    const Vec3 second = std::copysign(1.0, b.normal.dot(step)) * b.normal;
    const Vec3 axis = (first + second).normalized();
    const Vec3 aside = step - step.dot(axis) * axis;
    const bool is_bore = one.seat && other.seat && std::abs(std::log(a.diameter / b.diameter)) < 0.3 &&
                         aside.norm() < step.dot(axis) && one.seat->normal.dot(step) < 0 &&
                         other.seat->normal.dot(step) > 0;
    if (first.dot(second) < sharpest_bend || (!is_bore && 2 * aside.norm() > a.diameter + b.diameter) ||
        std::max(a.diameter / b.diameter, b.diameter / a.diameter) > steepest_taper) {
        return false;
    }
    const double clearance = 1e-4 * std::min(a.diameter, b.diameter);
    return b.range(a.centre, first).first > a.depth / 2 + clearance &&
           a.range(b.centre, -second).first > b.depth / 2 + clearance &&
           (is_bore ||
            aside.squaredNorm() <= 0.9 * (a.range(a.centre, aside).second + b.range(b.centre, -aside).second));
}

class RingLinker {
public:
    RingLinker(const Network& network, std::vector<Ring>& rings, const HostFaces& hosts, const FaceRules& rules)
        : network_(network),
          rings_(rings),
          hosts_(hosts),
          rules_(rules),
          tube_at_(rings.size()),
          is_nested_(rings.size()) {
        for (std::size_t i = 0; i < rings.size(); ++i) {
            if (rings[i].parent) {
                is_nested_[i] = is_nested_[*rings[i].parent] = true;
            }
        }
    }

    void follow_seams(const std::vector<std::vector<Step>>& chains) {
        std::map<JunctionId, std::size_t> ring_at;
        for (std::size_t i = 0; i < rings_.size(); ++i) {
            std::ranges::for_each(rings_[i].loop.steps, [&](Step step) { ring_at[network_.tail(step)] = i; });
        }
        const std::vector<int> degrees = network_.degrees();
        for (const std::vector<Step>& chain : chains) {
            Loop path{chain};
            if (!ring_at.contains(network_.tail(path.steps.front()))) {
                path.reverse();
            }
            const auto from = ring_at.find(network_.tail(path.steps.front()));
            const JunctionId end = network_.head(path.steps.back());
            if (const auto to = ring_at.find(end); from != ring_at.end() && to != ring_at.end()) {
                const std::size_t a = from->second;
                const std::size_t b = to->second;
                if (a != b && rings_[a].parent != b && rings_[b].parent != a && is_open_to(a, b) && is_open_to(b, a) &&
                    rules_.may_share(loops_of({a, b})) && is_along_a_tube(a, b)) {
                    add_tube(a, b).seam = path.steps;
                }
            } else if (from != ring_at.end() && degrees[index(end)] == 1) {
                add_cone(from->second, path.steps);
            } else if (from != ring_at.end()) {
                rings_[from->second].is_free = false;
            }
        }
    }

    void join_facing(const Checkpoint& checkpoint) {
        const std::vector<Pair> pairs = facing_pairs(checkpoint);
        for (const Pair& pair : pairs) {
            checkpoint();
            if (is_open_to(pair.one, pair.other) && is_open_to(pair.other, pair.one) && !is_gap_between_stacks(pair) &&
                is_clear(pair.one, pair.other)) {
                add_tube(pair.one, pair.other);
            }
        }
        for (const Pair& pair : pairs) {
            branch(pair.one, pair.other);
            branch(pair.other, pair.one);
        }
    }

    std::vector<Face> faces() const {
        std::vector<Face> all = cones_;
        for (const Tube& tube : tubes_) {
            all.push_back(tube_between(network_, loops_of(tube.rings)));
            all.back().front().seam = tube.seam;
        }
        return all;
    }

private:
    struct Tube {
        /// The trunk first, if it branches.
        std::vector<std::size_t> rings;
        std::vector<Step> seam;
    };

    struct Pair {
        std::size_t one = 0;
        std::size_t other = 0;
        double cost = 0;
    };

    std::vector<Loop> loops_of(const std::vector<std::size_t>& chosen) const {
        std::vector<Loop> loops(chosen.size());
        std::ranges::transform(chosen, loops.begin(), [&](std::size_t i) { return rings_[i].loop; });
        return loops;
    }
    int side_to(std::size_t ring, std::size_t other) const {
        return side_of(rings_[ring], rings_[other].extent.centre);
    }
    double apart(std::size_t a, std::size_t b) const {
        return (rings_[a].extent.centre - rings_[b].extent.centre).norm();
    }
    bool is_open_to(std::size_t ring, std::size_t other) const {
        return rings_[ring].room > 0 && !rings_[ring].is_joined[side_to(ring, other)];
    }

    /// Two rings side by side, as the lenses of spectacles are, have a bridge and no seam.
    bool is_along_a_tube(std::size_t a, std::size_t b) const {
        const Vec3 step = (rings_[b].extent.centre - rings_[a].extent.centre).normalized();
        return std::min(std::abs(step.dot(rings_[a].extent.normal)), std::abs(step.dot(rings_[b].extent.normal))) > 0.4;
    }

    void take_side(std::size_t ring, std::size_t other, std::size_t tube) {
        --rings_[ring].room;
        rings_[ring].is_joined[side_to(ring, other)] = true;
        tube_at_[ring][side_to(ring, other)] = tube;
    }

    Tube& add_tube(std::size_t a, std::size_t b) {
        take_side(a, b, tubes_.size());
        take_side(b, a, tubes_.size());
        return tubes_.emplace_back(Tube{{a, b}, {}});
    }

    void add_cone(std::size_t i, const std::vector<Step>& seam) {
        Ring& ring = rings_[i];
        const Vec3 tip = network_.junctions[index(network_.head(seam.back()))];
        const Vec3 offset = tip - ring.extent.centre;
        const double radius = std::sqrt(ring.extent.area / std::numbers::pi);
        if (ring.room > 0 && !ring.is_joined[side_of(ring, tip)] && rules_.may_share({&ring.loop, 1}) &&
            ring.extent.normal.cross(offset).norm() < tip_offset * radius &&
            std::abs(ring.extent.normal.dot(offset)) > 2 * ring.extent.depth + 0.02 * radius) {
            --ring.room;
            ring.is_joined[side_of(ring, tip)] = true;
            cones_.push_back({{ring.loop.steps}});
            cones_.back().front().seam = seam;
        }
    }

    int nesting_depth(std::size_t ring) const {
        return rings_[ring].parent ? 1 + nesting_depth(*rings_[ring].parent) : 0;
    }

    double cost_of(std::size_t a, std::size_t b) const {
        const double widening =
            std::abs(rings_[a].extent.perimeter - rings_[b].extent.perimeter) / (2 * std::numbers::pi);
        const bool changes_wall = is_nested_[a] && is_nested_[b] && nesting_depth(a) != nesting_depth(b) &&
                                  widening > 0.01 * rings_[a].extent.diameter;
        const auto leads_inwards = [&](std::size_t ring, std::size_t other) {
            return rings_[ring].seat &&
                   rings_[ring].seat->normal.dot(rings_[other].extent.centre - rings_[ring].extent.centre) < 0;
        };
        // Holes go through a wall rather than across the gap between two walls.
        return (apart(a, b) + 3 * widening) * (changes_wall ? 4 : 1) *
               (leads_inwards(a, b) && leads_inwards(b, a) ? 0.01 : 1);
    }

    static bool is_section(const Ring& ring) {
        return ring.is_free && ring.extent.depth < deepest_section * ring.extent.diameter &&
               ring.extent.area > 1e-3 * ring.extent.diameter * ring.extent.diameter;
    }

    /// The rings that a ring faces on each side, up to the next level.
    std::vector<std::size_t> faced_by(std::size_t i, const PointIndex& centres) const {
        const Ring& ring = rings_[i];
        const double furthest = (ring.seat ? longest_bore : longest_free_tube) * ring.extent.diameter;
        std::vector<std::size_t> found;
        std::array nearest{HUGE_VAL, HUGE_VAL};
        // The search widens until both sides are settled, so a dense stack is not searched from end to end.
        for (double near = -1, far = furthest / 1024; near < std::min(furthest, next_level * std::ranges::max(nearest));
             near = far, far *= 2) {
            std::vector<std::size_t> around = centres.within(ring.extent.centre, far);
            std::erase_if(around, [&](std::size_t j) { return j == i || apart(i, j) <= near; });
            std::ranges::stable_sort(around, {}, [&](std::size_t j) { return apart(i, j); });
            for (const std::size_t j : around) {
                double& least = nearest[side_to(i, j)];
                const double height = std::abs(ring.extent.normal.dot(rings_[j].extent.centre - ring.extent.centre));
                if (height <= next_level * least && is_section(rings_[j]) && face_each_other(ring, rings_[j])) {
                    least = std::min(least, apart(i, j));
                    found.push_back(j);
                }
            }
        }
        return found;
    }

    std::vector<Pair> facing_pairs(const Checkpoint& checkpoint) const {
        const PointIndex centres = ring_centres(rings_);
        std::map<std::pair<std::size_t, std::size_t>, Pair> found;
        for (std::size_t i = 0; i < rings_.size(); ++i) {
            checkpoint();
            for (const std::size_t j : is_section(rings_[i]) ? faced_by(i, centres) : std::vector<std::size_t>()) {
                const double limit = rings_[i].seat && rings_[j].seat ? longest_bore : longest_free_tube;
                if (apart(i, j) <= limit * rings_[i].extent.diameter && rules_.may_share(loops_of({i, j}))) {
                    found.try_emplace(std::minmax(i, j), Pair{i, j, cost_of(i, j)});
                }
            }
        }
        std::vector<Pair> pairs;
        std::ranges::transform(found, std::back_inserter(pairs), [](const auto& entry) { return entry.second; });
        std::ranges::stable_sort(pairs, {},
                                 [size = network_.size()](const Pair& pair) { return rank_of(pair.cost / size); });
        return pairs;
    }

    /// Whether both rings end stacks already, whose steps are far shorter than the way between them.
    bool is_gap_between_stacks(const Pair& pair) const {
        const auto is_far = [&](std::size_t ring, std::size_t other) {
            const std::optional<std::size_t> behind = tube_at_[ring][1 - side_to(ring, other)];
            return behind &&
                   apart(ring, other) > stack_gap * std::max(apart(tubes_[*behind].rings[0], tubes_[*behind].rings[1]),
                                                             rings_[ring].extent.diameter);
        };
        return is_far(pair.one, pair.other) && is_far(pair.other, pair.one);
    }

    /// Whether no face stands between two rings, other than those that they lie in.
    bool is_clear(std::size_t a, std::size_t b) const {
        std::vector<std::size_t> seats;
        for (const std::size_t ring : {a, b}) {
            if (rings_[ring].seat) {
                seats.push_back(rings_[ring].seat->face);
            }
        }
        return !hosts_.blocks(rings_[a].extent.centre, rings_[b].extent.centre, seats);
    }

    /// Adds `limb` to the tube that leaves `trunk` on its side, if it stands beside the limbs that are there.
    void branch(std::size_t trunk, std::size_t limb) {
        const std::optional<std::size_t> existing = tube_at_[trunk][side_to(trunk, limb)];
        if (!existing || !is_open_to(limb, trunk) || rings_[limb].parent || rings_[limb].seat ||
            !is_clear(trunk, limb)) {
            return;
        }
        Tube& tube = tubes_[*existing];
        const LoopExtent& own = rings_[limb].extent;
        const auto is_beside = [&](std::size_t other) {
            const Vec3 normal = rings_[trunk].extent.normal;
            const Vec3 across = normal.cross(rings_[other].extent.centre - own.centre).cross(normal);
            return other == trunk ||
                   own.range(own.centre, across).second < rings_[other].extent.range(own.centre, across).first;
        };
        if (tube.seam.empty() && (tube.rings.size() == 2 || tube.rings.front() == trunk) &&
            std::ranges::all_of(tube.rings, is_beside)) {
            std::iter_swap(tube.rings.begin(), std::ranges::find(tube.rings, trunk));
            tube.rings.push_back(limb);
            take_side(limb, trunk, *existing);
        }
    }

    const Network& network_;
    std::vector<Ring>& rings_;
    const HostFaces& hosts_;
    const FaceRules& rules_;
    std::vector<Tube> tubes_;
    std::vector<Face> cones_;
    /// For each ring, the tube on each of its sides.
    std::vector<std::array<std::optional<std::size_t>, 2>> tube_at_;
    /// Whether each ring has another around it or within it.
    std::vector<bool> is_nested_;
};

}  // namespace

void nest_rings(std::vector<Ring>& rings) {
    const PointIndex centres = ring_centres(rings);
    for (std::size_t i = 0; i < rings.size(); ++i) {
        const LoopExtent& outer = rings[i].extent;
        for (const std::size_t j : centres.within(outer.centre, outer.diameter / 2)) {
            Ring& inner = rings[j];
            const double leeway = 2e-4 * outer.diameter +
                                  std::min(2 * (outer.depth + inner.extent.depth), 0.05 * outer.diameter) +
                                  outer.depth / 2;
            if (std::abs(outer.normal.dot(inner.extent.centre - outer.centre)) > leeway ||
                (inner.parent && rings[*inner.parent].extent.area < outer.area)) {
                continue;
            }
            const auto [low, high] = inner.extent.range(outer.centre, outer.normal);
            inner.parent = std::max(-low, high) <= leeway && outer.surrounds(inner.extent) ? i : inner.parent;
        }
    }
}

Face tube_between(const Network& network, std::vector<Loop> loops) {
    const Vec3 trunk = LoopExtent(network, loops.front()).centre;
    const Vec3 limb = LoopExtent(network, loops.back()).centre;
    for (Loop& loop : loops) {
        loop = {loop.steps};
        const LoopExtent own(network, loop);
        if (own.normal.dot((&loop == &loops.front() ? limb : trunk) - own.centre) < 0) {
            loop.reverse();
        }
    }
    return loops;
}

std::vector<Face> link_rings(const Network& network, std::vector<Ring>& rings,
                             const std::vector<std::vector<Step>>& loose_chains, const HostFaces& hosts,
                             const FaceRules& rules, const Checkpoint& checkpoint) {
    RingLinker linker(network, rings, hosts, rules);
    linker.follow_seams(loose_chains);
    linker.join_facing(checkpoint);
    return linker.faces();
}

}  // namespace soapwire

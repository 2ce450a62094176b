#include "modeling/loops/faces/assemble_faces.h"

#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

#include "modeling/loops/faces/exact_faces.h"
#include "modeling/loops/faces/ring_links.h"
#include "modeling/loops/orient.h"
#include "modeling/network/chain.h"

namespace soapwire {
namespace {

/// A ring that leads nowhere splits the face that it lies in if it is within this share of its diameter of that face.
constexpr double close_seat = 0.05;
/// A loop within this share was put in the face on purpose.
constexpr double exact_seat = 1e-3;

std::vector<Loop> numbered_loops(const std::vector<Face>& faces) {
    std::vector<Loop> loops;
    for (std::size_t i = 0; i < faces.size(); ++i) {
        for (Loop loop : faces[i]) {
            loop.face = is_compound(faces[i]) ? i + 1 : 0;
            loops.push_back(std::move(loop));
        }
    }
    return loops;
}

/// Joins the pieces that the search found apart. A face that is used up is left empty until the end.
class FaceAssembler {
public:
    FaceAssembler(const Network& network, std::vector<Face> faces, const FaceRules& rules)
        : network_(network), rules_(rules), faces_(std::move(faces)), pieces_(network.curves.size()) {
        const std::vector<Loop> loops = numbered_loops(faces_);
        const std::vector<std::vector<Passage>> at_curve = passages(network, loops);
        for (Face& face : faces_) {
            for (const Loop& loop : face) {
                std::ranges::for_each(loop.steps, [&](Step step) {
                    pieces_.union_set(index(step.curve), index(face.front().steps.front().curve));
                });
            }
            const Loop& loop = face.front();
            if (!is_compound(face) &&
                std::ranges::all_of(loop.steps, [&](Step step) { return at_curve[index(step.curve)].size() == 1; })) {
                rings_.push_back({loop, LoopExtent(network, loop)});
                rings_.back().room -= static_cast<int>(rules.is_kept(loop));
                face.clear();
            }
        }
        std::erase_if(faces_, [](const Face& face) { return face.empty(); });
        const std::vector<CurveId> curves = network.curve_ids();
        std::vector<bool> is_on_piece(network.junctions.size());
        for (const Loop& loop : numbered_loops(faces_)) {
            std::ranges::for_each(loop.steps, [&](Step step) { is_on_piece[index(network.tail(step))] = true; });
        }
        for (Ring& ring : rings_) {
            ring.is_free = std::ranges::none_of(ring.loop.steps,
                                                [&](Step step) { return is_on_piece[index(network.tail(step))]; });
        }
        for (Chain& chain : rings_.empty() ? std::vector<Chain>() : find_chains(network, curves)) {
            const auto count = rules.constraints.patches.find(chain.steps.front().curve);
            if (at_curve[index(chain.steps.front().curve)].empty() &&
                (count == rules.constraints.patches.end() || count->second > 0)) {
                loose_chains_.push_back(std::move(chain.steps));
            }
        }
    }

    LoopSet run(const Checkpoint& checkpoint) {
        const bool is_one_piece =
            std::ranges::all_of(faces_, [&](const Face& face) { return piece_of(face) == piece_of(faces_.front()); });
        if (!is_one_piece || !rings_.empty() || !rules_.constraints.faces.empty()) {
            face_outwards();
            follow_choices();
            std::vector<bool> is_host(faces_.size());
            for (std::size_t i = 0; i < faces_.size(); ++i) {
                is_host[i] = std::ranges::count(faces_[i], false, &Loop::is_hole) == 1 &&
                             faces_[i].front().seam.empty() && !faces_[i].front().open;
            }
            HostFaces hosts(network_, faces_, is_host);
            seat_loops(hosts, checkpoint);
            if (!rings_.empty()) {
                nest_rings(rings_);
                std::ranges::move(link_rings(network_, rings_, loose_chains_, hosts, rules_, checkpoint),
                                  std::back_inserter(faces_));
                close_rings();
            }
            std::erase_if(faces_, [](const Face& face) { return face.empty(); });
            std::ranges::for_each(chosen_holes_, [&](const Loop& hole) { cut_chosen_hole(hole); });
        }
        for (Face& face : faces_) {
            const bool is_open = rules_.is_left_open(face) || std::ranges::any_of(face, &Loop::open);
            std::ranges::for_each(face, [&](Loop& loop) { loop.open = is_open; });
        }
        return {numbered_loops(faces_), std::move(warnings_)};
    }

private:
    std::size_t piece_of(const Face& face) { return pieces_.find_set(index(face.front().steps.front().curve)); }

    /// Turns each piece outwards by itself, so that a bore can be told from the gap between two walls.
    void face_outwards() {
        std::vector<Loop> loops = numbered_loops(faces_);
        orient(network_, loops);
        auto turned = loops.begin();
        for (Face& face : faces_) {
            std::ranges::for_each(face, [&](Loop& loop) { loop.steps = (turned++)->steps; });
        }
    }

    /// Frees one side of a loop for a face that the user asked for.
    void claim(const Loop& loop, const std::optional<Vec3>& towards) {
        const std::vector<CurveId> curves = loop.curves();
        for (Ring& ring : rings_) {
            if (ring.loop.curves() == curves) {
                --ring.room;
                ring.is_joined[1] =
                    ring.is_joined[1] || (towards && ring.extent.normal.dot(*towards - ring.extent.centre) > 0);
                ring.is_joined[0] =
                    ring.is_joined[0] || (towards && ring.extent.normal.dot(*towards - ring.extent.centre) <= 0);
            }
        }
        std::erase_if(faces_, [&](const Face& face) { return !is_compound(face) && face.front().curves() == curves; });
    }

    void follow_choices() {
        for (const auto& [kind, loops] : rules_.constraints.faces) {
            if (kind == FaceChoice::Kind::loft) {
                claim(loops.front(), LoopExtent(network_, loops.back()).centre);
                claim(loops.back(), LoopExtent(network_, loops.front()).centre);
                faces_.push_back(tube_between(network_, loops));
            } else if (kind == FaceChoice::Kind::hole) {
                claim(loops.front(), {});
                chosen_holes_.push_back(loops.front());
            }
        }
    }

    bool is_chosen_hole(const Loop& loop) const {
        return std::ranges::count(chosen_holes_, loop.curves(), &Loop::curves) > 0;
    }

    /// Adds a loop to a face as a hole. `normal` is the side that the face's front is on there.
    void add_hole(std::size_t face, const Loop& loop, const Vec3& normal) {
        Loop& hole = faces_[face].emplace_back(Loop{loop.steps});
        hole.is_hole = true;
        if (LoopExtent(network_, hole).normal.dot(normal) > 0) {
            hole.reverse();
        }
    }

    /// Whether a piece is a boss on a loop of its own that lies in a face, or a pocket below it. It then lies to one
    /// side of that loop, and a pocket lies within the bounds of the face's piece. Other pieces only overlap the face.
    bool stands_on(std::size_t piece, const LoopExtent& foot, const HostFaces::Seat& seat) {
        const Vec3 up = foot.normal.dot(seat.normal) > 0 ? foot.normal : Vec3(-foot.normal);
        const std::size_t host = piece_of(faces_[seat.face]);
        Box3 own;
        Box3 around;
        std::array<double, 2> heights{};
        for (std::size_t curve = 0; curve < network_.curves.size(); ++curve) {
            const std::size_t owner = pieces_.find_set(curve);
            for (std::size_t i = 0; (owner == piece || owner == host) && i < network_.curves[curve].points.size();
                 ++i) {
                const Vec3& point = network_.curves[curve].points[i];
                (owner == piece ? own : around).extend(point);
                const double height = owner == piece ? up.dot(point - foot.centre) : 0;
                heights = {std::max(heights[0], -height), std::max(heights[1], height)};
            }
        }
        const double level = foot.depth + 0.05 * foot.diameter;
        return heights[0] < level ||
               (heights[1] < level && Box3(around.min().array() - level, around.max().array() + level).contains(own));
    }

    /// Finds the face that each ring and each lone loop of another piece lies in, the largest first.
    void seat_loops(HostFaces& hosts, const Checkpoint& checkpoint) {
        struct Guest {
            LoopExtent extent;
            std::optional<std::size_t> face;
            Ring* ring = nullptr;
        };
        std::vector<Guest> guests;
        for (std::size_t i = 0; i < faces_.size(); ++i) {
            if (!is_compound(faces_[i]) && !rules_.is_kept(faces_[i].front())) {
                guests.push_back({LoopExtent(network_, faces_[i].front()), i});
            }
        }
        for (Ring& ring : rings_) {
            if (ring.room > 0 && !is_chosen_hole(ring.loop)) {
                guests.push_back({ring.extent, {}, &ring});
            }
        }
        std::ranges::stable_sort(guests, std::greater(),
                                 [](const Guest& guest) { return static_cast<float>(guest.extent.area); });
        // For each host and each other piece, the curves of that piece's loops in it, which may be several side by
        // side.
        std::map<std::pair<std::size_t, std::size_t>, std::pair<Vec3, std::vector<std::size_t>>> footprints;
        std::vector<bool> is_guest(faces_.size());
        for (const Guest& guest : guests) {
            checkpoint();
            const Loop& loop = guest.face ? faces_[*guest.face].front() : guest.ring->loop;
            const std::size_t piece = piece_of({loop});
            std::optional<HostFaces::Seat> seat = hosts.seat_of(guest.extent, [&](std::size_t host) {
                return !is_guest[host] && piece_of(faces_[host]) != piece &&
                       (rules_.constraints.faces.empty() || rules_.may_share(Face{faces_[host].front(), loop}));
            });
            if (seat && guest.face && seat->gap > exact_seat && !stands_on(piece, guest.extent, *seat)) {
                seat.reset();
            }
            if (seat && guest.face) {
                is_guest[*guest.face] = true;
                footprints.try_emplace({seat->face, piece}, seat->normal, 0)
                    .first->second.second.push_back(*guest.face);
            } else if (seat) {
                guest.ring->seat = seat;
                --guest.ring->room;
            }
            if (seat) {
                hosts.add_hole(seat->face, guest.extent);
            }
        }
        for (const auto& [key, footprint] : footprints) {
            cut_footprint(key.first, footprint.second, footprint.first);
        }
    }

    /// Takes the faces by which a piece touches a host out of that piece, and their outline out of the host.
    void cut_footprint(std::size_t host, const std::vector<std::size_t>& touching, const Vec3& normal) {
        std::map<CurveId, int> uses;
        for (const std::size_t face : touching) {
            std::ranges::for_each(faces_[face].front().steps, [&](Step step) { ++uses[step.curve]; });
        }
        std::vector<CurveId> outline;
        for (const auto& [curve, count] : uses) {
            outline.insert(outline.end(), count % 2, curve);
        }
        if (const std::optional<std::vector<Loop>> holes = rings_of(network_, outline)) {
            std::ranges::for_each(*holes, [&](const Loop& hole) { add_hole(host, hole, normal); });
            std::ranges::for_each(touching, [&](std::size_t face) { faces_[face].clear(); });
        }
    }

    /// Gives each ring that has room a lid, or makes it a hole in the lid around it.
    void close_rings() {
        std::vector<std::size_t> order(rings_.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return rings_[i].extent.area; });
        std::vector<std::optional<std::size_t>> lids(rings_.size());
        std::vector<Vec3> doubtful;
        for (const std::size_t i : order) {
            const Ring& ring = rings_[i];
            const bool is_linked = ring.is_joined[0] || ring.is_joined[1];
            const bool is_kept = rules_.is_kept(ring.loop);
            bool needs_lid = is_kept || (ring.room > 0 && (is_linked || !is_chosen_hole(ring.loop)));
            if (ring.seat && (is_linked || ring.seat->gap < close_seat)) {
                add_hole(ring.seat->face, ring.loop, ring.seat->normal);
            }
            bool is_in_solid = ring.seat.has_value();
            if (ring.room > 0 && ring.parent && lids[*ring.parent] && !ring.seat && !is_chosen_hole(ring.loop) &&
                rules_.may_share(Face{rings_[*ring.parent].loop, ring.loop})) {
                const Ring& parent = rings_[*ring.parent];
                add_hole(*lids[*ring.parent], ring.loop, parent.extent.normal);
                is_in_solid = parent.is_joined[0] || parent.is_joined[1] || parent.seat;
                needs_lid = is_kept || (!is_linked && is_in_solid);
            }
            if (is_in_solid && !is_linked && !is_kept && rules_.may_share({&ring.loop, 1})) {
                doubtful.push_back(ring.extent.centre);
            }
            if (needs_lid) {
                lids[i] = faces_.size();
                faces_.push_back({ring.loop});
            }
        }
        if (!doubtful.empty()) {
            warnings_.push_back(fmt::format(
                "{} in a face with no other ring to lead to, and could be a hole, a pocket or only a mark: filled, the "
                "first around {}",
                counted(doubtful.size(), "closed curve lies", "closed curves lie"), describe(doubtful.front())));
        }
    }

    /// Cuts a hole that the user asked for in the face that it is nearest to.
    void cut_chosen_hole(const Loop& loop) {
        const LoopExtent own(network_, loop);
        std::tuple<double, std::size_t, Vec3> best{HUGE_VAL, 0, Vec3::Zero()};
        for (std::size_t i = 0; i < faces_.size(); ++i) {
            std::vector<LoopExtent> outers;
            for (const Loop& rim : faces_[i]) {
                if (!rim.is_hole) {
                    outers.emplace_back(network_, rim);
                }
            }
            const auto shares_curve = [&](const Loop& rim) {
                return std::ranges::find_first_of(rim.steps, loop.steps, {}, &Step::curve, &Step::curve) !=
                       rim.steps.end();
            };
            const auto [gap, normal] = std::ranges::any_of(faces_[i], shares_curve) ? std::pair(HUGE_VAL, own.normal)
                                                                                    : gap_to_face(outers, own);
            best = gap < std::get<0>(best) ? std::tuple(gap, i, normal) : best;
        }
        if (std::get<0>(best) < HUGE_VAL) {
            add_hole(std::get<1>(best), loop, std::get<2>(best));
        } else {
            warnings_.push_back(
                fmt::format("the ring around {} cannot be a hole, since it lies within no face", describe(own.centre)));
        }
    }

    /// About how far a loop is from the face with these outer rims, and that face's normal there. The distance is
    /// infinite if the loop is not over the face.
    static std::pair<double, Vec3> gap_to_face(const std::vector<LoopExtent>& outers, const LoopExtent& loop) {
        const LoopExtent& first = outers.front();
        if (outers.size() != 2) {
            return {outers.size() == 1 && first.surrounds(loop) ? std::abs(first.normal.dot(loop.centre - first.centre))
                                                                : HUGE_VAL,
                    first.normal};
        }
        const double along = nearest_on_segment(loop.centre, first.centre, outers[1].centre);
        const Vec3 axis = outers[1].centre - first.centre;
        const Vec3 outward = loop.centre - first.centre - along * axis;
        const double radius = std::lerp(first.range(first.centre, outward.normalized()).second,
                                        outers[1].range(outers[1].centre, outward.normalized()).second, along);
        return {along > 0 && along < 1 ? std::abs(outward.norm() - radius) : HUGE_VAL,
                first.normal.dot(axis) > 0 ? outward : Vec3(-outward)};
    }

    const Network& network_;
    const FaceRules& rules_;
    std::vector<Face> faces_;
    std::vector<Ring> rings_;
    /// The chains that are on no loop, of which some are seams.
    std::vector<std::vector<Step>> loose_chains_;
    std::vector<Loop> chosen_holes_;
    /// The sets of curves that faces connect.
    boost::disjoint_sets_with_storage<> pieces_;
    Warnings warnings_;
};

}  // namespace

LoopSet assemble_faces(const Network& network, const std::vector<Loop>& searched, const LoopConstraints& constraints,
                       const Checkpoint& checkpoint) {
    const FaceRules rules(constraints);
    return FaceAssembler(network, exact_faces(network, searched, rules, checkpoint), rules).run(checkpoint);
}

}  // namespace soapwire

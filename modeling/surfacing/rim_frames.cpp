#include "modeling/surfacing/rim_frames.h"

#include <boost/pending/disjoint_sets.hpp>
#include <numbers>
#include <set>

#include "modeling/common/parallel.h"
#include "modeling/surfacing/corner_normals.h"

namespace soapwire {
namespace {

constexpr double degree = std::numbers::pi / 180;
/// A curve has a kink where it turns by more than this at one point.
constexpr double kink_turn = 40 * degree;
/// The weights in an average of a corner that is only a guess and of a flat face's, beside 1 for a clear corner.
constexpr double guess_weight = 1e-3;
constexpr double flat_face_weight = 1e3;
/// A normal that was carried over from other corners may be off by this many crease angles, and still be smooth.
constexpr double guess_leeway = 1.5;
/// Other curves end on a lid at this share of its junctions or more, and it is smooth along less than this share of its
/// length.
constexpr double lid_guess_share = 0.33;
constexpr double lid_smooth_share = 0.25;
/// At the greatest fullness, a patch rises from a crease this much more steeply.
constexpr double fullest_tilt = 45 * degree;
/// A straight curve whose frames a designer turns gets this many segments.
constexpr int shaped_segments = 16;

double wrapped(double angle) {
    return std::remainder(angle, 2 * std::numbers::pi);
}

/// One step of one loop: a side of a curve.
struct CurveSide {
    std::size_t loop = 0;
    std::size_t step = 0;
};

class FrameFinder {
public:
    FrameFinder(const Network& network, const std::vector<Loop>& loops, double crease, const SurfaceChoices& choices,
                const Checkpoint& checkpoint)
        : loops_(loops), choices_(choices), crease_(crease), normals_(loops.size()), sides_(network.curves.size()) {
        frames_.reserve(network.curves.size());
        for (const Curve& curve : network.curves) {
            checkpoint();
            frames_.emplace_back(curve.points, kink_turn);
        }
        // Holes, tubes and cones have surfaces of their own, and a crease along their rims.
        std::vector<bool> is_spanned(loops.size());
        for (std::vector<std::size_t> face : faces_of(loops)) {
            std::erase_if(face, [&](std::size_t i) { return loops[i].is_hole; });
            is_spanned[face.front()] =
                face.size() == 1 && !loops[face.front()].open && loops[face.front()].seam.empty();
        }
        for_each_index(loops.size(), {}, [&](std::size_t i) {
            checkpoint();
            try {
                normals_[i] = !is_spanned[i] ? LoopNormals() : loop_normals(network, loops[i], frames_);
            } catch (const bem::DegenerateLoop&) {
                normals_[i] = {};  // Spanning it will report that.
            }
        });
        for (std::size_t i = 0; i < loops.size(); ++i) {
            first_corner_.push_back(partners_.size());
            partners_.resize(partners_.size() + normals_[i].corners.size());
            for (std::size_t k = 0; k < normals_[i].corners.size(); ++k) {
                sides_[index(loops[i].steps[k].curve)].push_back({i, k});
                // A flat face has to give way at a curve that is marked smooth, and to be made fuller.
                normals_[i].is_flat_face = normals_[i].is_flat_face && mark({i, k}) != CurveMark::smooth;
            }
            normals_[i].is_flat_face = normals_[i].is_flat_face && choices.fullness_of(loops[i]) <= 0;
        }
        for (const std::vector<CurveSide>& sides : sides_) {
            pair_sides(sides);
        }
        for (std::size_t i = 0; i < loops.size(); ++i) {
            is_lid_.push_back(is_lid(i));
        }
        average_corners();
        find_tips(network);
    }

    RimFrames frames_of(std::size_t loop) const {
        const LoopNormals& own = normals_[loop];
        const double fullness = choices_.fullness_of(loops_[loop]);
        bool is_informed = fullness > 0;
        for (std::size_t k = 0; k < own.corners.size(); ++k) {
            is_informed = is_informed || weights_[group_[first_corner_[loop] + k]] > 0.5;
        }
        RimFrames frames;
        for (std::size_t k = 0; k < own.corners.size() && is_informed && !own.is_flat_face && !is_lid_[loop]; ++k) {
            append_frames({loop, k}, fullness, frames.segments);
            frames.has_crease = frames.has_crease || !is_joined({loop, k}, 0) || !is_joined({loop, k}, 1);
        }
        return frames;
    }

private:
    Step step_of(CurveSide side) const { return loops_[side.loop].steps[side.step]; }

    std::optional<CurveMark> mark(CurveSide side) const {
        const auto entry = choices_.marks.find(step_of(side).curve);
        return entry != choices_.marks.end() ? std::optional(entry->second) : std::nullopt;
    }

    /// The position in its loop of a side's corner at the curve's start, for 0, or at its end.
    std::size_t corner_at(CurveSide side, int end) const {
        return step_of(side).forward == (end == 0) ? side.step : (side.step + 1) % loops_[side.loop].steps.size();
    }
    const CornerNormal& corner(CurveSide side, int end) const {
        return normals_[side.loop].corners[corner_at(side, end)];
    }
    std::size_t number(CurveSide side, int end) const { return first_corner_[side.loop] + corner_at(side, end); }
    const std::optional<CurveSide>& partner(CurveSide side) const {
        return partners_[first_corner_[side.loop] + side.step];
    }

    double dihedral(CurveSide a, CurveSide b, int end) const {
        return angle_between(corner(a, end).normal, corner(b, end).normal);
    }

    /// Pairs the sides of a curve that run in opposite directions, those that agree best first.
    void pair_sides(const std::vector<CurveSide>& sides) {
        std::multimap<double, std::pair<CurveSide, CurveSide>> pairs;
        for (const CurveSide a : sides) {
            for (const CurveSide b : sides) {
                if (step_of(a).forward && !step_of(b).forward) {
                    pairs.emplace(dihedral(a, b, 0) + dihedral(a, b, 1), std::pair(a, b));
                }
            }
        }
        for (const auto& [angle, pair] : pairs) {
            if (const auto [a, b] = pair; !partner(a) && !partner(b)) {
                partners_[first_corner_[a.loop] + a.step] = b;
                partners_[first_corner_[b.loop] + b.step] = a;
            }
        }
    }

    bool is_smooth(CurveSide a, CurveSide b, int end) const {
        const auto is_guess = [&](CurveSide side) { return corner(side, end).confidence < 0.5; };
        const auto is_carried = [&](CurveSide side) {
            return is_guess(side) && std::ranges::any_of(normals_[side.loop].corners, [](const CornerNormal& other) {
                       return other.confidence > 0.5;
                   });
        };
        if (mark(a) == CurveMark::smooth && (is_guess(a) || is_guess(b))) {
            return true;
        }
        return mark(a) != CurveMark::sharp && !(normals_[a.loop].is_flat_face && normals_[b.loop].is_flat_face) &&
               dihedral(a, b, end) <= crease_ * (is_carried(a) || is_carried(b) ? guess_leeway : 1);
    }

    /// Whether a loop only closes a shape off. A flat ring does, however shallow the walls that end on it. So does a
    /// sole or the underside of a car: many curves end on it at a crease, and it is smooth with its neighbours hardly
    /// anywhere. Its few corners then say little about its inside.
    bool is_lid(std::size_t loop) const {
        const std::size_t count = normals_[loop].corners.size();
        std::size_t creased_guesses = 0;
        double length = 0;
        double smooth_length = 0;
        for (std::size_t k = 0; k < count; ++k) {
            const CurveSide side{loop, k};
            if (mark(side) == CurveMark::smooth) {
                return false;
            }
            const auto is_tangent = [&](int end) {
                return partner(side) && dihedral(side, *partner(side), end) <= crease_;
            };
            const double own = frames_[index(step_of(side).curve)].length();
            length += own;
            smooth_length += is_tangent(0) && is_tangent(1) ? own : 0;
            const std::optional<CurveSide>& before = partner({loop, (k + count - 1) % count});
            const bool is_met = partner(side) && before && before->loop != partner(side)->loop;
            creased_guesses += static_cast<std::size_t>(is_met && normals_[loop].corners[k].confidence < 0.5 &&
                                                        !is_tangent(step_of(side).forward ? 0 : 1));
        }
        const bool is_creased = creased_guesses >= 3 && creased_guesses >= lid_guess_share * count &&
                                smooth_length < lid_smooth_share * length;
        return (normals_[loop].is_flat_ring || is_creased) && choices_.fullness_of(loops_[loop]) <= 0;
    }

    void average_corners() {
        boost::disjoint_sets_with_storage<> groups(partners_.size());
        for (const std::vector<CurveSide>& sides : sides_) {
            for (const CurveSide side : sides) {
                for (int end = 0; end < 2 && partner(side); ++end) {
                    if (!is_lid_[side.loop] && !is_lid_[partner(side)->loop] && is_smooth(side, *partner(side), end)) {
                        groups.union_set(number(side, end), number(*partner(side), end));
                    }
                }
            }
        }
        sums_.assign(partners_.size(), Vec3::Zero());
        weights_.assign(partners_.size(), 0);
        for (const LoopNormals& own : normals_) {
            for (const auto& [normal, confidence] : own.corners) {
                const std::size_t group = group_.emplace_back(groups.find_set(group_.size()));
                const double weight = own.is_flat_face ? flat_face_weight : confidence + guess_weight;
                sums_[group] += weight * normal;
                weights_[group] += weight;
            }
        }
    }

    bool is_joined(CurveSide side, int end) const {
        return partner(side) && group_[number(side, end)] == group_[number(*partner(side), end)];
    }

    /// A tip, as of a cone, is a junction at which every curve would have a crease that fades out along it.
    void find_tips(const Network& network) {
        std::vector<bool> is_tip(network.junctions.size(), true);
        const auto junction = [&](std::size_t curve, int end) {
            return index(end == 0 ? network.curves[curve].from : network.curves[curve].to);
        };
        for (std::size_t i = 0; i < 2 * sides_.size(); ++i) {
            const int end = static_cast<int>(i % 2);
            const auto fades = [&](CurveSide side) {
                return !is_joined(side, end) && is_joined(side, 1 - end) && !normals_[side.loop].is_flat_face;
            };
            is_tip[junction(i / 2, end)] = is_tip[junction(i / 2, end)] && std::ranges::all_of(sides_[i / 2], fades);
        }
        for (std::size_t i = 0; i < sides_.size(); ++i) {
            ends_at_tip_.push_back({is_tip[junction(i, 0)], is_tip[junction(i, 1)]});
        }
    }

    /// The angle of a side's normal from the curve's frame, at a share of the way along the curve.
    double angle_at(CurveSide side, double share) const {
        const auto at_end = [&](int end) {
            if (ends_at_tip_[index(step_of(side).curve)][end]) {
                return frames_[index(step_of(side).curve)].end(end).angle_of(corner(side, end).normal +
                                                                             corner(*partner(side), end).normal);
            }
            const bool follows_face = is_joined(side, end) && normals_[partner(side)->loop].is_flat_face;
            return frames_[index(step_of(side).curve)].end(end).angle_of(
                follows_face ? normals_[partner(side)->loop].facing : sums_[group_[number(side, end)]]);
        };
        return at_end(0) + share * wrapped(at_end(1) - at_end(0));
    }

    void append_frames(CurveSide side, double fullness, std::vector<bem::SegmentFrame>& frames) const {
        const Step step = step_of(side);
        const CurveFrames& curve = frames_[index(step.curve)];
        const double sense = step.forward ? 1 : -1;
        const double first = angle_at(side, 0);
        const double twist = angle_at(side, 1) - first;
        // What the designer asked for turns the normal in the middle of the curve. Corners hold it at the ends.
        const CurveFrames::Station& middle = curve.segments()[curve.segments().size() / 2][0];
        const double usual = first + middle.share * twist;
        double turn = 0;
        if (mark(side) == CurveMark::smooth && partner(side)) {
            turn = wrapped(angle_at(*partner(side), 0.5) - angle_at(side, 0.5)) / 2;
        } else if (mark(side) == CurveMark::sharp) {
            turn = wrapped(middle.angle_of(normals_[side.loop].facing) - usual);
        }
        if (mark(side) != CurveMark::smooth && !is_joined(side, 0) && !is_joined(side, 1)) {
            turn += sense * std::max(fullness, 0.0) * fullest_tilt;
        }
        const auto hold = [&](int end, double nearness) {
            return corner(side, end).confidence * std::pow(nearness, 6);
        };
        const std::size_t count = curve.segments().size();
        for (std::size_t n = 0; n < count; ++n) {
            const std::size_t i = step.forward ? n : count - 1 - n;
            bem::SegmentFrame frame{{}, {}, n == 0 || curve.is_kink(step.forward ? i : i + 1), std::abs(turn) > degree};
            for (int end = 0; end < 2; ++end) {
                const CurveFrames::Station& station = curve.segments()[i][step.forward ? end : 1 - end];
                const double freedom = turn != 0 ? 1 - hold(0, 1 - station.share) - hold(1, station.share) : 0;
                frame.normal[end] = station.across(first + station.share * twist + freedom * turn);
                frame.inward[end] = sense * frame.normal[end].cross(station.tangent);
            }
            frames.push_back(frame);
        }
    }

    const std::vector<Loop>& loops_;
    const SurfaceChoices& choices_;
    double crease_;
    std::vector<CurveFrames> frames_;
    std::vector<LoopNormals> normals_;
    std::vector<bool> is_lid_;
    /// For each curve, whether its start and its end are tips, which it stays smooth up to.
    std::vector<std::array<bool, 2>> ends_at_tip_;
    /// For each curve, the filled loops along it.
    std::vector<std::vector<CurveSide>> sides_;
    /// Corners, and the sides that start at them, are numbered on from loop to loop. This has each loop's first.
    std::vector<std::size_t> first_corner_;
    /// For each side, the one across its curve.
    std::vector<std::optional<CurveSide>> partners_;
    /// For each corner, the group that it is averaged in; and for each group, its weighted normals and its weight.
    std::vector<std::size_t> group_;
    std::vector<Vec3> sums_;
    std::vector<double> weights_;
};

}  // namespace

void divide_shaped_curves(Network& network, const SurfaceChoices& choices) {
    std::set<CurveId> shaped;
    for (const auto& [curve, mark] : choices.marks) {
        shaped.insert(curve);
    }
    for (const LoopFullness& own : choices.fullness) {
        std::ranges::copy(own.loop.curves(), std::inserter(shaped, shaped.end()));
    }
    for (const CurveId curve : shaped) {
        const Polyline points = std::exchange(network.curves[index(curve)].points, {});
        Polyline& finer = network.curves[index(curve)].points;
        const double longest = length(points) / shaped_segments * (1 + tie);
        for (std::size_t i = 0; i + 1 < points.size(); ++i) {
            const Vec3 step = points[i + 1] - points[i];
            // Short segments are the samples of an arc, whose tangents more points on the chords would spoil.
            const int parts = step.norm() > 3 * longest ? static_cast<int>(std::ceil(step.norm() / longest)) : 1;
            finer.push_back(points[i]);
            for (int part = 1; part < parts; ++part) {
                finer.emplace_back(points[i] + step * part / parts);
            }
        }
        finer.push_back(points.back());
    }
}

std::vector<RimFrames> rim_frames(const Network& network, const std::vector<Loop>& loops, double crease_degrees,
                                  const SurfaceChoices& choices, const Checkpoint& checkpoint) {
    const FrameFinder finder(network, loops, crease_degrees * degree, choices, checkpoint);
    std::vector<RimFrames> frames(loops.size());
    for_each_index(loops.size(), {}, [&](std::size_t i) { frames[i] = finder.frames_of(i); });
    return frames;
}

}  // namespace soapwire

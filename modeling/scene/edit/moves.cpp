#include "modeling/scene/edit/moves.h"

#include <algorithm>

#include "geometry/segment.h"
#include "modeling/scene/edit/mirror_map.h"
#include "modeling/scene/edit/strokes.h"

namespace soapwire {
namespace {

/// A curve that is bent gets at least this many segments.
constexpr int bent_segments = 24;
/// A curve is straight if it stays within this share of its length of its chord.
constexpr double straightness = 1e-4;
constexpr double smoothed_wavelength = 0.2;

bool is_straight(const Polyline& points) {
    const double reach = straightness * length(points);
    return std::ranges::all_of(
        points, [&](const Vec3& point) { return distance_to_segment(point, points.front(), points.back()) <= reach; });
}

/// Subdivides a polyline, keeping its corners, until no segment is too long to bend.
Polyline bendable(const Polyline& points) {
    const double longest = 1.5 * length(points) / bent_segments;
    Polyline result{points.front()};
    for (std::size_t i = 1; i < points.size(); ++i) {
        const Vec3 step = points[i] - points[i - 1];
        const int parts = step.norm() > longest ? static_cast<int>(std::ceil(1.5 * step.norm() / longest)) : 1;
        for (int part = 1; part < parts; ++part) {
            result.emplace_back(points[i - 1] + step * part / parts);
        }
        result.push_back(points[i]);
    }
    return result;
}

void set_points(Curve& curve, Polyline points) {
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 2 || length(points) < 1e-9 * length(curve.points)) {
        throw Error("a curve would have no length");
    }
    curve.points = std::move(points);
}

/// How far each point of a curve follows a pull at one of them.
class Pull {
public:
    Pull(const Polyline& points, const Vec3& at) : arcs_(arc_lengths(points)), is_straight_(is_straight(points)) {
        const Foot foot = foot_on(points, at);
        const double arc = arcs_[foot.segment] + (foot.point - points[foot.segment]).norm();
        peak_ = std::clamp(arc, 0.02 * arcs_.back(), 0.98 * arcs_.back());
    }

    double peak() const { return peak_; }

    double weight(double arc) const {
        const double t = arc < peak_ ? arc / peak_ : (arcs_.back() - arc) / (arcs_.back() - peak_);
        // A line bows into an arch. A curve keeps the directions in which it meets its neighbours.
        return is_straight_ ? t * (2 - t) : smooth_step(t);
    }

    void apply(Polyline& points, const Vec3& offset) const {
        for (std::size_t i = 1; i + 1 < points.size(); ++i) {
            points[i] += weight(arcs_[i]) * offset;
        }
    }

private:
    std::vector<double> arcs_;
    bool is_straight_;
    double peak_ = 0;
};

/// Moves junctions and redefines curves, and lets the curves at those junctions follow.
class Reshaping {
public:
    Reshaping(const EditableSketch& sketch, std::map<JunctionId, Vec3> places)
        : before_(sketch), result_(sketch), places_(std::move(places)), is_redefined_(sketch.definitions.size()) {}

    /// Each point of the definition's curves keeps its place along it.
    void redefine(std::size_t which, const CurveDefinition& definition) {
        if (const std::string cause = definition.fault(); !cause.empty()) {
            throw Error(cause);
        }
        const Polyline from = before_.definitions[which].points();
        const Polyline to = definition.points();
        for (const CurveId id : before_.definitions[which].curves_in(before_.network)) {
            Polyline& points = mapped_[id] = before_.network[id].points;
            for (Vec3& point : points) {
                const std::size_t i = foot_on(from, point).segment;
                const double share = nearest_on_segment(point, from[i], from[i + 1]);
                point = (1 - share) * to.at(i) + share * to.at(i + 1);
            }
            places_.try_emplace(before_.network[id].from, points.front());
            places_.try_emplace(before_.network[id].to, points.back());
        }
        result_.definitions[which] = definition;
        is_redefined_[which] = true;
    }

    EditableSketch finish() {
        for (std::size_t i = 0; i < is_redefined_.size(); ++i) {
            if (const auto definition = is_redefined_[i] ? std::nullopt : carried_along(before_.definitions[i])) {
                redefine(i, *definition);
            }
        }
        for (std::size_t i = 0; i < result_.network.curves.size(); ++i) {
            Curve& curve = result_.network.curves[i];
            if (const auto own = mapped_.find(CurveId{i}); own != mapped_.end()) {
                own->second.front() = places_.at(curve.from);
                own->second.back() = places_.at(curve.to);
                set_points(curve, own->second);
            } else if (places_.contains(curve.from) || places_.contains(curve.to)) {
                set_points(curve, following(curve, places_));
            }
        }
        for (const auto& [junction, place] : places_) {
            result_.network.junctions[index(junction)] = place;
        }
        return std::move(result_);
    }

private:
    /// A definition follows its junctions if they all move alike, or if those that move are its controls.
    std::optional<CurveDefinition> carried_along(const CurveDefinition& old) const {
        std::map<JunctionId, Vec3> moves;
        for (const CurveId id : old.curves_in(before_.network)) {
            for (const JunctionId end : {before_.network[id].from, before_.network[id].to}) {
                moves[end] = places_.contains(end) ? Vec3(places_.at(end) - before_.network.junctions[index(end)])
                                                   : Vec3::Zero();
            }
        }
        const double noise = 1e-9 * length(old.controls);
        const auto all_move_by = [&](const Vec3& move) {
            return std::ranges::all_of(moves, [&](const auto& entry) { return (entry.second - move).norm() <= noise; });
        };
        if (all_move_by(Vec3::Zero())) {
            return {};
        }
        if (all_move_by(moves.begin()->second)) {
            return old.moved(Affine(Eigen::Translation3d(moves.begin()->second)));
        }
        CurveDefinition result = old;
        for (const auto& [junction, move] : moves) {
            const auto is_there = [&, place = before_.network.junctions[index(junction)]](const Vec3& control) {
                return (control - place).norm() <= 1e4 * noise;
            };
            const auto handle = std::ranges::find_if(old.handles(), is_there);
            if (move.norm() > noise && (old.kind == CurveDefinition::Kind::circle || handle == old.handles().end())) {
                return {};
            }
            result =
                move.norm() > noise ? result.with_handle(handle - old.handles().begin(), places_.at(junction)) : result;
        }
        return result.fault().empty() ? std::optional(result) : std::nullopt;
    }

    const EditableSketch& before_;
    EditableSketch result_;
    std::map<JunctionId, Vec3> places_;
    std::map<CurveId, Polyline> mapped_;
    std::vector<bool> is_redefined_;
};

}  // namespace

Polyline following(const Curve& curve, const std::map<JunctionId, Vec3>& places) {
    const Vec3 start = places.contains(curve.from) ? places.at(curve.from) : curve.points.front();
    const Vec3 end = places.contains(curve.to) ? places.at(curve.to) : curve.points.back();
    const Vec3 at_start = start - curve.points.front();
    const Vec3 at_end = end - curve.points.back();
    Polyline points = curve.points;
    if (at_start.isZero(0) && at_end.isZero(0)) {
        return points;
    }
    const bool straight = is_straight(points);
    const std::vector<double> arcs = arc_lengths(points);
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
        const double share = arcs[i] / arcs.back();
        points[i] += at_start + (straight ? share : smooth_step(share)) * (at_end - at_start);
    }
    points.front() = start;
    points.back() = end;
    return points;
}

EditableSketch move_junctions(const EditableSketch& sketch, const std::set<JunctionId>& junctions, const Vec3& offset,
                              std::optional<JunctionId> leader) {
    const MirrorMap mirror_map(sketch);
    const std::vector<Vec3>& before = sketch.network.junctions;
    const auto side = [&](JunctionId id) { return before[index(id)][sketch.symmetry->axis] > sketch.symmetry->at; };
    std::map<JunctionId, Vec3> places;
    for (const JunctionId junction : junctions) {
        const std::optional<JunctionId> twin = mirror_map.of(junction);
        Vec3 own = offset;
        if (twin && junctions.contains(*twin)) {
            own[sketch.symmetry->axis] *=
                twin == junction ? 0 : (side(junction) == side(leader.value_or(*junctions.begin())) ? 1 : -1);
        } else if (twin) {
            places[*twin] = before[index(*twin)] + Mirror{sketch.symmetry->axis, 0}.reflect(offset);
        }
        places[junction] = before[index(junction)] + own;
    }
    return Reshaping(sketch, std::move(places)).finish();
}

EditableSketch redefine_curve(const EditableSketch& sketch, std::size_t which, const CurveDefinition& definition) {
    Reshaping reshaping(sketch, {});
    reshaping.redefine(which, definition);
    for (std::size_t i = 0; sketch.symmetry && i < sketch.definitions.size(); ++i) {
        const auto is_image = [&](const Vec3& own, const Vec3& other) {
            return (sketch.symmetry->reflect(own) - other).norm() < 1e-6 * length(definition.controls);
        };
        if (i != which &&
            std::ranges::equal(sketch.definitions[which].controls, sketch.definitions[i].controls, is_image)) {
            reshaping.redefine(i, definition.moved(sketch.symmetry->affine()));
        }
    }
    return reshaping.finish();
}

EditableSketch move_point(const EditableSketch& sketch, CurveId curve, const Vec3& point, const Vec3& offset) {
    EditableSketch result = sketch;
    Polyline points = bendable(sketch.network[curve].points);
    const Pull pull(points, point);
    const std::optional<CurveId> twin = MirrorMap(sketch).of(curve);
    const auto image_of = [&](const Vec3& move) { return Mirror{sketch.symmetry->axis, 0}.reflect(move); };
    if (twin == curve) {
        // Both pulls act on the point, so each is made as much weaker or stronger as the other helps or hinders.
        const Pull other(points, sketch.symmetry->reflect(point));
        const double overlap = other.weight(pull.peak());
        Vec3 own = offset / (1 + overlap);
        own[sketch.symmetry->axis] = offset[sketch.symmetry->axis] / std::max(0.5, 1 - overlap);
        pull.apply(points, own);
        other.apply(points, image_of(own));
    } else {
        pull.apply(points, offset);
    }
    if (twin && twin != curve) {
        Polyline others = bendable(sketch.network[*twin].points);
        Pull(others, sketch.symmetry->reflect(point)).apply(others, image_of(offset));
        set_points(result.network.curves[index(*twin)], std::move(others));
    }
    set_points(result.network.curves[index(curve)], std::move(points));
    return result;
}

EditableSketch smooth_curves(const EditableSketch& sketch, const std::set<CurveId>& curves) {
    EditableSketch result = sketch;
    for (const CurveId id : MirrorMap(sketch).with_images(curves)) {
        Curve& curve = result.network.curves[index(id)];
        if (curve.points.size() > 2) {
            const int segments =
                std::clamp(static_cast<int>(curve.points.size()) - 1, bent_segments, 8 * bent_segments);
            set_points(curve, smoothed(curve.points, smoothed_wavelength * length(curve.points), segments));
        }
    }
    return result;
}

}  // namespace soapwire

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
    EditableSketch result = sketch;
    for (Curve& curve : result.network.curves) {
        if (places.contains(curve.from) || places.contains(curve.to)) {
            set_points(curve, following(curve, places));
        }
    }
    for (const auto& [junction, place] : places) {
        result.network.junctions[index(junction)] = place;
    }
    return result;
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

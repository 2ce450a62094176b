#include "modeling/scene/edit/curves.h"

#include <algorithm>

#include "modeling/loops/orient.h"
#include "modeling/scene/edit/mirror_map.h"
#include "modeling/scene/edit/moves.h"
#include "modeling/scene/edit/noding.h"

namespace soapwire {
namespace {

Polyline reflected(Polyline points, const Mirror& mirror) {
    std::ranges::transform(points, points.begin(), [&](const Vec3& point) { return mirror.reflect(point); });
    return points;
}

/// A flip is noted on one curve of its piece. If that is to go, the note moves to another.
std::vector<CurveId> flips_without(const EditableSketch& sketch, const std::set<CurveId>& doomed) {
    std::vector<CurveId> flips = sketch.choices.flip;
    if (flips.empty() || !sketch.loops) {
        return flips;
    }
    const std::vector<std::vector<Passage>> at_curve = passages(sketch.network, *sketch.loops);
    for (CurveId& flip : flips) {
        if (!doomed.contains(flip) || at_curve[index(flip)].empty()) {
            continue;
        }
        for (const std::size_t loop : piece_with(sketch.network, *sketch.loops, at_curve[index(flip)].front().loop)) {
            for (const Step step : (*sketch.loops)[loop].steps) {
                flip = !doomed.contains(step.curve) && at_curve[index(step.curve)].size() <= 2 ? step.curve : flip;
            }
        }
    }
    return flips;
}

/// Cuts the piece that is nearest to a point. Returns false if the cut would be at an end.
bool cut_pieces(std::vector<Polyline>& pieces, const Vec3& point) {
    const auto piece =
        std::ranges::min_element(pieces, {}, [&](const Polyline& part) { return foot_on(part, point).distance; });
    const Foot foot = foot_on(*piece, point);
    const auto after = piece->begin() + static_cast<std::ptrdiff_t>(foot.segment) + 1;
    Polyline first(piece->begin(), after);
    first.push_back(foot.point);
    Polyline second{foot.point};
    second.insert(second.end(), after, piece->end());
    if (std::min(length(first), length(second)) < 1e-3 * length(*piece)) {
        return false;
    }
    *piece = std::move(second);
    pieces.insert(piece, std::move(first));
    return true;
}

}  // namespace

EditableSketch add_strokes(const EditableSketch& sketch, std::vector<Polyline> strokes) {
    std::erase_if(strokes, [](const Polyline& stroke) { return !(length(stroke) > 0); });
    if (strokes.empty()) {
        throw Error("the stroke has no length");
    }
    SketchRewrite rewrite(sketch);
    rewrite.added = strokes;
    for (std::size_t i = 0; sketch.symmetry && i < strokes.size(); ++i) {
        rewrite.added.push_back(reflected(strokes[i], *sketch.symmetry));
    }
    share_points(rewrite);
    return rewrite.finish();
}

EditableSketch delete_curves(const EditableSketch& sketch, const std::set<CurveId>& curves,
                             const std::set<JunctionId>& junctions) {
    std::set<CurveId> doomed = curves;
    for (std::size_t i = 0; i < sketch.network.curves.size(); ++i) {
        if (junctions.contains(sketch.network.curves[i].from) || junctions.contains(sketch.network.curves[i].to)) {
            doomed.insert(CurveId{i});
        }
    }
    doomed = MirrorMap(sketch).with_images(doomed);
    EditableSketch before = sketch;
    before.choices.flip = flips_without(sketch, doomed);
    SketchRewrite rewrite(before);
    for (const CurveId curve : doomed) {
        rewrite.pieces[index(curve)].clear();
    }
    return rewrite.finish();
}

EditableSketch split_curve(const EditableSketch& sketch, CurveId curve, const Vec3& point) {
    SketchRewrite rewrite(sketch);
    if (!cut_pieces(rewrite.pieces[index(curve)], point)) {
        throw Error("the curve ends there already");
    }
    if (const std::optional<CurveId> twin = MirrorMap(sketch).of(curve)) {
        cut_pieces(rewrite.pieces[index(*twin)], sketch.symmetry->reflect(point));
    }
    return rewrite.finish_with_same_loops();
}

EditableSketch join_curves(const EditableSketch& sketch, const std::set<CurveId>& curves) {
    const Network& network = sketch.network;
    const std::vector<int> degrees = network.degrees();
    std::set<CurveId> waiting = MirrorMap(sketch).with_images(curves);
    std::multimap<JunctionId, Step> leaving;
    for (const CurveId curve : waiting) {
        leaving.insert({{network[curve].from, {curve, true}}, {network[curve].to, {curve, false}}});
    }
    SketchRewrite rewrite(sketch);
    const auto extend = [&](Loop& chain, CurveId first) {
        for (auto [way, end] = leaving.equal_range(network.head(chain.steps.back())); way != end;) {
            const Step step = way++->second;
            if (degrees[index(network.tail(step))] == 2 && waiting.erase(step.curve) > 0) {
                chain.steps.push_back(step);
                rewrite.absorbed[step.curve] = first;
                rewrite.pieces[index(step.curve)].clear();
                std::tie(way, end) = leaving.equal_range(network.head(step));
            }
        }
        chain.reverse();
    };
    while (!waiting.empty()) {
        const CurveId first = waiting.extract(waiting.begin()).value();
        Loop chain{{{first, true}}};
        extend(chain, first);
        extend(chain, first);
        rewrite.pieces[index(first)] = {network.trace(chain.steps)};
    }
    if (rewrite.absorbed.empty()) {
        throw Error("curves join where two of them meet with no third; to close a gap, join the junctions at it");
    }
    return rewrite.finish_with_same_loops();
}

EditableSketch weld_junctions(const EditableSketch& sketch, const std::set<JunctionId>& junctions, const Vec3& point) {
    const MirrorMap mirror_map(sketch);
    std::map<JunctionId, Vec3> places;
    std::vector<Vec3> join_points{point};
    for (const JunctionId junction : junctions) {
        places[junction] = point;
        if (const std::optional<JunctionId> twin = mirror_map.of(junction); twin && !junctions.contains(*twin)) {
            join_points.push_back(places[*twin] = sketch.symmetry->reflect(point));
        }
    }
    SketchRewrite rewrite(sketch);
    for (std::size_t i = 0; i < sketch.network.curves.size(); ++i) {
        const Curve& curve = sketch.network.curves[i];
        Polyline& points = rewrite.pieces[i].front() = following(curve, places);
        // A curve across the gap that is closed would be left as a knot.
        if (points.front() == points.back() &&
            length(curve.points) < 2 * (curve.points.back() - curve.points.front()).norm()) {
            rewrite.pieces[i].clear();
        }
    }
    share_points(rewrite, join_points);
    return rewrite.finish();
}

EditableSketch mirror_curves(const EditableSketch& sketch, const Mirror& mirror) {
    const Network& network = sketch.network;
    const MirrorMap mirror_map(network, mirror);
    const auto image_of = [&](JunctionId junction) {
        const std::optional<JunctionId> twin = mirror_map.of(junction);
        return twin ? network.junctions[index(*twin)] : mirror.reflect(network.junctions[index(junction)]);
    };
    SketchRewrite rewrite(sketch);
    for (std::size_t i = 0; i < network.curves.size(); ++i) {
        if (!mirror_map.of(CurveId{i})) {
            rewrite.added.push_back(reflected(network.curves[i].points, mirror));
            move_ends(rewrite.added.back(), image_of(network.curves[i].from), image_of(network.curves[i].to));
        }
    }
    share_points(rewrite);
    EditableSketch result = rewrite.added.empty() ? sketch : rewrite.finish();
    for (std::size_t i = 0; !rewrite.added.empty() && i < sketch.definitions.size(); ++i) {
        if (const CurveDefinition image = sketch.definitions[i].moved(mirror.affine());
            image.curves_in(network).empty()) {
            result.definitions.push_back(image);
        }
    }
    result.symmetry = mirror;
    return result;
}

}  // namespace soapwire

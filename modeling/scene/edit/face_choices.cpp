#include "modeling/scene/edit/face_choices.h"

namespace soapwire {
namespace {

using ChoiceKind = FaceChoice::Kind;

std::vector<Loop> selected_rings(const EditableSketch& sketch, const std::set<CurveId>& curves) {
    std::optional<std::vector<Loop>> rings = rings_of(sketch.network, std::vector(curves.begin(), curves.end()));
    if (!rings || rings->empty()) {
        throw Error("the selected curves must be whole rings, with no branch or loose end");
    }
    return std::move(*rings);
}

/// Adds a choice, and drops the earlier ones about the same loops.
void choose(EditableSketch& sketch, FaceChoice choice) {
    std::erase_if(sketch.choices.faces, [&](const FaceChoice& old) {
        const auto shared = static_cast<std::size_t>(std::ranges::count_if(old.loops, [&](const Loop& loop) {
            return std::ranges::count(choice.loops, loop.curves(), &Loop::curves) > 0;
        }));
        // A ring can be a hole and the end of a tube at once.
        const bool fit_together = old.kind != choice.kind && std::max(old.kind, choice.kind) == ChoiceKind::hole;
        return !fit_together && shared == std::min(old.loops.size(), choice.loops.size());
    });
    sketch.choices.faces.push_back(std::move(choice));
    sketch.loops.reset();
    sketch.loop_warnings.clear();
}

}  // namespace

EditableSketch loft_rings(const EditableSketch& sketch, const std::set<CurveId>& curves) {
    std::vector<Loop> rings = selected_rings(sketch, curves);
    if (rings.size() < 2) {
        throw Error("a loft needs two or more rings");
    }
    const auto centre = [&](const Loop& ring) { return Vec3(bounds_of(points(sketch.network, ring)).center()); };
    const auto distance_from = [&](const Loop& ring) {
        return [&, place = centre(ring)](const Loop& other) { return (centre(other) - place).norm(); };
    };
    // The row starts at an outermost ring, and goes on to the nearest that is left.
    std::iter_swap(rings.begin(), std::ranges::max_element(rings, {}, distance_from(rings.front())));
    EditableSketch result = sketch;
    for (auto ring = rings.begin(); ring + 1 != rings.end(); ++ring) {
        std::iter_swap(ring + 1, std::ranges::min_element(ring + 1, rings.end(), {}, distance_from(*ring)));
        choose(result, {ChoiceKind::loft, {ring[0], ring[1]}});
    }
    return result;
}

EditableSketch make_holes(const EditableSketch& sketch, const std::set<CurveId>& curves) {
    EditableSketch result = sketch;
    for (const Loop& ring : selected_rings(sketch, curves)) {
        std::erase_if(result.choices.keep, [&](const Loop& kept) { return kept.curves() == ring.curves(); });
        choose(result, {ChoiceKind::hole, {ring}});
    }
    return result;
}

EditableSketch separate_rings(const EditableSketch& sketch, const std::set<CurveId>& curves) {
    EditableSketch result = sketch;
    choose(result, {ChoiceKind::apart, selected_rings(sketch, curves)});
    return result;
}

EditableSketch separate_face(const EditableSketch& sketch, const Loop& loop) {
    FaceChoice choice{ChoiceKind::apart, {}};
    for (const Loop& rim : sketch.loops.value_or(std::vector<Loop>())) {
        if (loop.face > 0 && rim.face == loop.face) {
            choice.loops.push_back({rim.steps});
        }
    }
    if (choice.loops.empty()) {
        throw Error("that patch has no hole, and is no tube or cone");
    }
    EditableSketch result = sketch;
    choose(result, std::move(choice));
    return result;
}

}  // namespace soapwire

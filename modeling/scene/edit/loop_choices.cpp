#include "modeling/scene/edit/loop_choices.h"

#include <algorithm>

#include "modeling/loops/orient.h"

namespace soapwire {
namespace {

std::size_t position_of(const EditableSketch& sketch, const Loop& loop) {
    if (!sketch.loops) {
        throw Error("the loops are still being found");
    }
    const auto found = std::ranges::find_if(*sketch.loops, [&](const Loop& other) { return other.is_same(loop); });
    if (found == sketch.loops->end()) {
        throw Error("that loop is no longer there");
    }
    return found - sketch.loops->begin();
}

/// Returns the sketch without any choice to keep or forbid the loop.
EditableSketch without_choice(EditableSketch sketch, const Loop& loop) {
    const auto is_same = [curves = loop.curves()](const Loop& other) { return other.curves() == curves; };
    std::erase_if(sketch.choices.keep, is_same);
    std::erase_if(sketch.choices.forbid, is_same);
    return sketch;
}

EditableSketch unsettled(EditableSketch sketch) {
    sketch.loops.reset();
    sketch.loop_warnings.clear();
    return sketch;
}

}  // namespace

EditableSketch toggle_loop(const EditableSketch& sketch, const Loop& loop) {
    const std::size_t position = position_of(sketch, loop);
    const bool opens = !(*sketch.loops)[position].open;
    EditableSketch result = loop.face > 0 ? sketch : without_choice(sketch, loop);
    std::vector<Loop> rims;
    for (Loop& rim : *result.loops) {
        if (loop.face > 0 ? rim.face == loop.face : &rim == &(*result.loops)[position]) {
            rim.open = opens;
            rims.push_back({rim.steps});
            for (std::size_t i = 0; !opens && i < rim.steps.size(); ++i) {
                result.choices.patches.erase(rim.steps[i].curve);
            }
        }
    }
    if (loop.face == 0) {
        result.choices.keep.push_back((*result.loops)[position]);
    } else if (opens) {
        result.choices.faces.push_back({FaceChoice::Kind::open, rims});
    } else {
        std::erase_if(result.choices.faces, [&](const FaceChoice& choice) {
            return choice.kind == FaceChoice::Kind::open && std::ranges::all_of(choice.loops, [&](const Loop& own) {
                       return std::ranges::count(rims, own.curves(), &Loop::curves) > 0;
                   });
        });
    }
    return result;
}

EditableSketch force_loop(const EditableSketch& sketch, const std::set<CurveId>& curves) {
    const Network& network = sketch.network;
    std::multimap<JunctionId, Step> leaving;
    for (const CurveId curve : curves) {
        leaving.insert({{network[curve].from, {curve, true}}, {network[curve].to, {curve, false}}});
    }
    for (const auto& [junction, step] : leaving) {
        if (const std::size_t count = leaving.count(junction); count != 2) {
            throw Error(fmt::format("the curves do not form a ring: they {} at {}", count < 2 ? "stop" : "branch",
                                    describe(network.junctions[index(junction)])));
        }
    }
    Loop loop;
    for (Step step{curves.empty() ? CurveId{} : *curves.begin()};
         !curves.empty() && (loop.steps.empty() || step != loop.steps.front());) {
        loop.steps.push_back(step);
        const auto way = leaving.lower_bound(network.head(step));
        step = way->second != step.reversed() ? way->second : std::next(way)->second;
    }
    if (curves.empty() || loop.steps.size() != curves.size()) {
        throw Error("a loop needs the curves of exactly one ring");
    }
    EditableSketch result = unsettled(without_choice(sketch, loop));
    result.choices.keep.push_back(std::move(loop));
    return result;
}

EditableSketch forbid_loop(const EditableSketch& sketch, const Loop& loop) {
    if (!is_closed(sketch.network, loop)) {
        throw Error("that loop is no longer there");
    }
    EditableSketch result = unsettled(without_choice(sketch, loop));
    result.choices.forbid.push_back({loop.steps});
    return result;
}

EditableSketch toggle_boundary(const EditableSketch& sketch, const std::set<CurveId>& curves) {
    EditableSketch result = unsettled(sketch);
    std::map<CurveId, int>& patches = result.choices.patches;
    const bool unmark =
        std::ranges::all_of(curves, [&](CurveId curve) { return patches.contains(curve) && patches[curve] == 1; });
    for (const CurveId curve : curves) {
        if (unmark) {
            patches.erase(curve);
        } else {
            patches[curve] = 1;
        }
    }
    return result;
}

EditableSketch flip_piece(const EditableSketch& sketch, const Loop& loop) {
    const std::size_t position = position_of(sketch, loop);
    EditableSketch result = sketch;
    std::map<CurveId, std::size_t> uses;
    for (const std::size_t member : piece_with(sketch.network, *sketch.loops, position)) {
        (*result.loops)[member].reverse();
        for (const Step step : (*sketch.loops)[member].steps) {
            ++uses[step.curve];
        }
    }
    if (std::erase_if(result.choices.flip, [&](CurveId curve) { return uses.contains(curve); }) == 0) {
        // The note goes on a curve that no other piece has, if there is one.
        const std::vector<std::vector<Passage>> at_curve = passages(sketch.network, *sketch.loops);
        const auto strangers = [&](const auto& use) { return at_curve[index(use.first)].size() - use.second; };
        result.choices.flip.push_back(std::ranges::min_element(uses, {}, strangers)->first);
    }
    return result;
}

EditableSketch clear_choices(const EditableSketch& sketch) {
    EditableSketch result = unsettled(sketch);
    result.choices = {};
    return result;
}

}  // namespace soapwire

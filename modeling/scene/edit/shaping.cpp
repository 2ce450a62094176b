#include "modeling/scene/edit/shaping.h"

#include "modeling/scene/edit/mirror_map.h"

namespace soapwire {

EditableSketch toggle_mark(EditableSketch sketch, const std::set<CurveId>& curves, CurveMark mark) {
    std::map<CurveId, CurveMark>& marks = sketch.shaping.marks;
    const bool unmark =
        std::ranges::all_of(curves, [&](CurveId curve) { return marks.contains(curve) && marks[curve] == mark; });
    for (const CurveId curve : MirrorMap(sketch).with_images(curves)) {
        if (unmark) {
            marks.erase(curve);
        } else {
            marks[curve] = mark;
        }
    }
    return sketch;
}

EditableSketch set_fullness(EditableSketch sketch, const Loop& loop, double fullness) {
    const auto is_there = [&](Step step) { return index(step.curve) < sketch.network.curves.size(); };
    if (!std::ranges::all_of(loop.steps, is_there) || !is_closed(sketch.network, loop)) {
        throw Error("that loop is no longer there");
    }
    std::vector<CurveId> image = loop.curves();
    const MirrorMap mirror_map(sketch);
    std::ranges::transform(image, image.begin(), [&](CurveId curve) { return mirror_map.of(curve).value_or(curve); });
    std::ranges::sort(image);
    std::vector<Loop> loops = sketch.loops.value_or(std::vector<Loop>());
    std::erase_if(loops, [&](const Loop& other) { return other.curves() != image; });
    loops.push_back(loop);
    for (const Loop& changed : loops) {
        std::erase_if(sketch.shaping.fullness,
                      [&](const LoopFullness& old) { return old.loop.curves() == changed.curves(); });
        if (fullness != 0) {
            sketch.shaping.fullness.push_back({{changed.steps}, std::clamp(fullness, -1.0, 1.0)});
        }
    }
    return sketch;
}

}  // namespace soapwire

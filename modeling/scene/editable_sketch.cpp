#include "modeling/scene/editable_sketch.h"

namespace soapwire {

std::vector<double> curve_widths(const Network& network, std::span<const double> stroke_widths) {
    std::vector<double> widths(stroke_widths.empty() ? 0 : network.curves.size());
    for (std::size_t i = 0; i < widths.size(); ++i) {
        for (const std::size_t source : network.curves[i].sources) {
            widths[i] = std::max(widths[i], source < stroke_widths.size() ? stroke_widths[source] : 0);
        }
    }
    return widths;
}

EditableSketch settled(EditableSketch sketch, const Checkpoint& checkpoint, const Progress& progress) {
    if (sketch.loops) {
        return sketch;
    }
    LoopSet found;
    try {
        found = sketch.network.curves.empty() || sketch.is_painted
                    ? found
                    : find_loops(sketch.network, {{}, {}, sketch.choices, checkpoint, progress});
    } catch (const NoLoops&) {
        found = {};
    }
    sketch.loops = std::move(found.loops);
    sketch.loop_warnings = std::move(found.warnings);
    return sketch;
}

}  // namespace soapwire

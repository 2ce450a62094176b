#include "modeling/scene/editable_sketch.h"

namespace soapwire {

EditableSketch settled(EditableSketch sketch, const Checkpoint& checkpoint) {
    if (sketch.loops) {
        return sketch;
    }
    LoopSet found;
    try {
        found = sketch.network.curves.empty() || sketch.is_painted
                    ? found
                    : find_loops(sketch.network, {{}, {}, sketch.choices, checkpoint});
    } catch (const NoLoops&) {
        found = {};
    }
    sketch.loops = std::move(found.loops);
    sketch.loop_warnings = std::move(found.warnings);
    return sketch;
}

}  // namespace soapwire

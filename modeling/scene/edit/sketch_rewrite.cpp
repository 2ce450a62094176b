#include "modeling/scene/edit/sketch_rewrite.h"

#include <algorithm>

#include "modeling/network/join.h"

namespace soapwire {
namespace {

/// What became of each old curve.
struct Succession {
    const Network& network;
    const std::map<CurveId, CurveId>& absorbed;
    std::vector<std::vector<Step>> routes;

    const std::vector<Step>& heirs(CurveId curve) const {
        return routes[index(absorbed.contains(curve) ? absorbed.at(curve) : curve)];
    }

    std::vector<Step> carry_steps(const std::vector<Step>& steps) const {
        std::vector<Step> carried;
        for (const Step step : steps) {
            Loop stretch{routes[index(step.curve)]};
            if (!step.forward) {
                stretch.reverse();
            }
            carried.insert(carried.end(), stretch.steps.begin(), stretch.steps.end());
        }
        return carried;
    }

    /// Carries loops over to the new curves, and drops those that are no longer closed.
    std::vector<Loop> carry(const std::vector<Loop>& loops) const {
        std::vector<Loop> result;
        for (const Loop& loop : loops) {
            Loop carried{carry_steps(loop.steps), loop.open, loop.face, loop.is_hole, carry_steps(loop.seam)};
            if (is_closed(network, carried)) {
                result.push_back(std::move(carried));
            }
        }
        return result;
    }
};

}  // namespace

SketchRewrite::SketchRewrite(const EditableSketch& sketch) : before_(sketch) {
    for (const Curve& curve : sketch.network.curves) {
        pieces.push_back({curve.points});
    }
}

EditableSketch SketchRewrite::carry_over() const {
    Sketch drawn;
    for (const std::vector<Polyline>& parts : pieces) {
        drawn.strokes.insert(drawn.strokes.end(), parts.begin(), parts.end());
    }
    drawn.strokes.insert(drawn.strokes.end(), added.begin(), added.end());
    EditableSketch after{drawn.bounds().isEmpty() ? Network() : join(drawn), {}, {}, {}, before_.symmetry};
    after.is_painted = before_.is_painted;
    std::vector<double> stroke_widths;
    for (std::size_t i = 0; i < std::min(before_.widths.size(), pieces.size()); ++i) {
        stroke_widths.insert(stroke_widths.end(), pieces[i].size(), before_.widths[i]);
    }
    after.widths = curve_widths(after.network, stroke_widths);
    after.definitions = before_.definitions;
    after.network.warnings.clear();
    after.network.repairs = after.network.curves.empty() ? std::vector<Repair>() : before_.network.repairs;
    after.network.routes.resize(drawn.strokes.size());

    Succession succession{after.network, absorbed, {}};
    auto route = after.network.routes.begin();
    for (const std::vector<Polyline>& parts : pieces) {
        std::vector<Step>& steps = succession.routes.emplace_back();
        for (const auto end = route + std::ssize(parts); route != end; ++route) {
            steps.insert(steps.end(), route->begin(), route->end());
        }
    }
    after.choices.keep = succession.carry(before_.choices.keep);
    after.choices.forbid = succession.carry(before_.choices.forbid);
    for (const auto& [kind, loops] : before_.choices.faces) {
        if (std::vector<Loop> heirs = succession.carry(loops); heirs.size() == loops.size()) {
            after.choices.faces.push_back({kind, std::move(heirs)});
        }
    }
    for (const auto& [curve, count] : before_.choices.patches) {
        for (const Step heir : succession.heirs(curve)) {
            after.choices.patches[heir.curve] = count;
        }
    }
    for (const CurveId curve : before_.choices.flip) {
        if (const std::vector<Step>& heirs = succession.heirs(curve); !heirs.empty()) {
            after.choices.flip.push_back(heirs.front().curve);
        }
    }
    for (const auto& [curve, mark] : before_.shaping.marks) {
        for (const Step heir : succession.heirs(curve)) {
            after.shaping.marks[heir.curve] = mark;
        }
    }
    for (const auto& [loop, fullness] : before_.shaping.fullness) {
        for (Loop& heir : succession.carry({loop})) {
            after.shaping.fullness.push_back({std::move(heir), fullness});
        }
    }
    if (before_.loops) {
        after.loops = succession.carry(*before_.loops);
    }
    return after;
}

EditableSketch SketchRewrite::finish() const {
    EditableSketch after = carry_over();
    after.loops.reset();
    return after;
}

EditableSketch SketchRewrite::finish_with_same_loops() const {
    EditableSketch after = carry_over();
    if (after.loops && after.loops->size() != before_.loops->size()) {
        after.loops.reset();
    }
    return after;
}

}  // namespace soapwire

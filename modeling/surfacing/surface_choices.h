#pragma once

#include <algorithm>
#include <map>

#include "modeling/loops/loop.h"

namespace soapwire {

/// What a designer may say of a curve, in place of the crease angle's verdict.
enum class CurveMark { sharp, smooth };

/// The names of the marks, as projects have them.
inline constexpr std::array<std::string_view, 2> curve_mark_names{"sharp", "smooth"};

/// How much fuller or flatter than usual the patch of one loop is.
struct LoopFullness {
    Loop loop;
    /// From -1, which is the soap film, through 0 to 1.
    double fullness = 0;
};

/// A designer's choices about the smooth patches of one network. Other kinds of patch ignore them.
struct SurfaceChoices {
    std::map<CurveId, CurveMark> marks;
    std::vector<LoopFullness> fullness;

    /// Whether a loop has a fullness of its own, or a marked curve.
    bool affects(const Loop& loop) const {
        return fullness_of(loop) != 0 ||
               std::ranges::any_of(loop.steps, [&](Step step) { return marks.contains(step.curve); });
    }

    /// The fullness of the loop along the same curves, or 0.
    double fullness_of(const Loop& loop) const {
        const auto entry = std::ranges::find(fullness, fullness.empty() ? std::vector<CurveId>() : loop.curves(),
                                             [](const LoopFullness& own) { return own.loop.curves(); });
        return entry != fullness.end() ? entry->fullness : 0;
    }
};

}  // namespace soapwire

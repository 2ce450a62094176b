#pragma once

#include <set>

#include "modeling/scene/edit/tree.h"

namespace soapwire::studio {

/// The user's selection: either whole shapes and groups, or curves, junctions or a loop of the active shape.
struct Selection {
    /// The selected shapes and groups, in the order in which they were picked.
    NodeIds nodes;

    /// The shape that receives new strokes. The root's id stands for none.
    NodeId active{};
    std::set<CurveId> curves;
    std::set<JunctionId> junctions;
    std::optional<Loop> loop;

    bool has_parts() const { return !curves.empty() || !junctions.empty() || loop; }

    /// Returns an empty selection in which `shape` is active.
    static Selection within(NodeId shape) { return {{}, shape, {}, {}, {}}; }

    /// Returns the part of this selection that is still valid once the scene `before` has become `after`.
    Selection carried(const Scene& before, const Scene& after) const;
};

}  // namespace soapwire::studio

#pragma once

#include <set>

#include "modeling/scene/edit/tree.h"

namespace soapwire::studio {

/// Either whole shapes and groups, or parts of the active shape.
struct Selection {
    /// In the order in which they were picked.
    NodeIds nodes;

    /// Where new strokes go. The root's id stands for none.
    NodeId active{};
    std::set<CurveId> curves;
    std::set<JunctionId> junctions;
    std::optional<Loop> loop;

    bool has_parts() const { return !curves.empty() || !junctions.empty() || loop; }

    /// Nothing selected, and a shape active.
    static Selection within(NodeId shape) { return {{}, shape, {}, {}, {}}; }

    /// What is left of it when one scene gives way to another.
    Selection carried(const Scene& before, const Scene& after) const;
};

}  // namespace soapwire::studio

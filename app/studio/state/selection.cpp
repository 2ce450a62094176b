#include "app/studio/state/selection.h"

#include <algorithm>

namespace soapwire::studio {
namespace {

bool has_same_graph(const Node* a, const Node* b) {
    const auto has_same_ends = [](const Curve& one, const Curve& other) {
        return one.from == other.from && one.to == other.to;
    };
    return a != nullptr && b != nullptr && a->source && b->source &&
           a->source->sketch().network.junctions.size() == b->source->sketch().network.junctions.size() &&
           std::ranges::equal(a->source->sketch().network.curves, b->source->sketch().network.curves, has_same_ends);
}

}  // namespace

Selection Selection::carried(const Scene& before, const Scene& after) const {
    const std::vector<const Node*> shapes = after.visible_shapes();
    const bool stays = std::ranges::count(shapes, active, &Node::id) > 0;
    Selection result = stays && has_same_graph(before.find(active), after.find(active)) ? *this : within(active);
    result.active = stays ? active : (shapes.empty() ? NodeId{} : shapes.back()->id);
    result.nodes = nodes;
    std::erase_if(result.nodes, [&](NodeId id) { return after.find(id) == nullptr; });
    return result;
}

}  // namespace soapwire::studio

#include "modeling/scene/edit/tree.h"

#include <algorithm>
#include <set>

namespace soapwire {
namespace {

NodeId parent_id(const Scene& scene, NodeId id) {
    const std::vector<const Node*> path = scene.path_to(id);
    if (path.size() < 2) {
        throw Error(path.empty() ? "that shape is no longer there" : "the scene itself is in no group");
    }
    return path[path.size() - 2]->id;
}

/// "boat 2" for a second "boat".
std::string free_name(const Scene& scene, const std::string& wanted) {
    std::set<std::string> taken;
    for_each_node(scene.root, [&](const Node& node) { taken.insert(node.name); });
    const std::size_t last = wanted.find_last_not_of("0123456789");
    const std::string stem = last != std::string::npos && wanted[last] == ' ' ? wanted.substr(0, last) : wanted;
    std::string name = wanted;
    for (int number = 2; taken.contains(name); ++number) {
        name = fmt::format("{} {}", stem, number);
    }
    return name;
}

Node as_new(const Scene& scene, Node node) {
    std::size_t id = index(next_id(scene));
    for_each_node(node, [&](Node& each) { each.id = NodeId{id++}; });
    node.name = free_name(scene, node.name);
    return node;
}

/// The placement that follows another by a map. A mere move leaves the angles and factors as they were written.
Placement followed_by(const Placement& placement, const Affine& map) {
    if (map.linear().isIdentity(1e-14)) {
        return {placement.translate + map.translation(), placement.rotate, placement.scale};
    }
    return Placement::from(map * placement.affine());
}

/// Takes a node out, and places it for a group with the given transform.
Node take_for(Scene& scene, NodeId id, const Affine& group) {
    const NodeId parent = parent_id(scene, id);
    const Affine change = group.inverse() * scene.transform(parent);
    std::vector<Node>& siblings = scene.find(parent)->children;
    const auto place = std::ranges::find(siblings, id, &Node::id);
    Node node = std::move(*place);
    siblings.erase(place);
    const Affine wanted = change * node.placement.affine();
    if (scene.transform(parent).matrix() != group.matrix()) {
        node.placement = followed_by(node.placement, change);
    }
    if (!node.placement.affine().linear().isApprox(wanted.linear(), 1e-9)) {
        throw Error(fmt::format("{} is turned within an unevenly scaled group, and would change its shape outside it",
                                node.name));
    }
    return node;
}

}  // namespace

NodeId next_id(const Scene& scene) {
    NodeId last{};
    for_each_node(scene.root, [&](const Node& node) { last = std::max(last, node.id); });
    return NodeId{index(last) + 1};
}

NodeIds outermost(const Scene& scene, const NodeIds& ids) {
    NodeIds result;
    const std::function<void(const Node&)> visit = [&](const Node& node) {
        if (&node != &scene.root && std::ranges::count(ids, node.id) > 0) {
            result.push_back(node.id);
        } else {
            std::ranges::for_each(node.children, visit);
        }
    };
    visit(scene.root);
    return result;
}

Scene with_sketch(Scene scene, NodeId shape, EditableSketch sketch) {
    const Node* const node = scene.find(shape);
    if (node == nullptr || node->is_group() || !node->source->is_sketch()) {
        throw Error("there is no sketch to edit");
    }
    ShapeSource source{std::move(sketch), node->source->options, node->source->solid_options};
    return with_source(std::move(scene), shape, std::move(source));
}

Scene solidify_nodes(Scene scene, const NodeIds& ids) {
    for (const NodeId id : ids) {
        for_each_node(*scene.find(id), [](Node& node) {
            if (node.source) {
                ShapeSource source = *node.source;
                SolidOptions& options = source.solid_options;
                source.options.kind = source.is_sketch() ? PatchKind::smooth : source.options.kind;
                options.thickness =
                    options.thickness.value_or(AutoLength()).is_on() ? options.thickness : AutoLength{true};
                options.nonzero = options.orient = true;
                node.source = std::make_shared<const ShapeSource>(std::move(source));
            }
        });
    }
    scene.sampling.resolution = std::max(scene.sampling.resolution, Sampling::solidify_resolution);
    scene.sampling.simplify = scene.sampling.simplify.value_or(AutoLength{true});
    return scene;
}

ShapeSource flip_imported(ShapeSource source) {
    if (auto* const imported = std::get_if<ShapeSource::Imported>(&source.geometry)) {
        *imported = std::make_shared<const ImportedSurface>((*imported)->flipped());
    }
    return source;
}

Scene with_source(Scene scene, NodeId shape, ShapeSource source) {
    Node* node = scene.find(shape);
    if (node == nullptr || node->is_group()) {
        throw Error("that shape is no longer there");
    }
    node->source = std::make_shared<const ShapeSource>(std::move(source));
    return scene;
}

Node new_shape() {
    Node shape;
    shape.name = "Sketch";
    shape.source = std::make_shared<const ShapeSource>();
    return shape;
}

Scene add_node(Scene scene, Node node) {
    Node added = as_new(scene, std::move(node));
    scene.root.children.push_back(std::move(added));
    return scene;
}

Node as_node(const Scene& scene, const std::string& name) {
    if (scene.root.children.size() == 1 && scene.root.placement == Placement() && !scene.root.hidden) {
        return scene.root.children.front();
    }
    Node group = scene.root;
    group.name = name;
    return group;
}

Scene remove_nodes(Scene scene, const NodeIds& ids) {
    for (const NodeId id : outermost(scene, ids)) {
        std::erase_if(scene.find(parent_id(scene, id))->children, [&](const Node& node) { return node.id == id; });
    }
    return scene;
}

Scene duplicate_nodes(Scene scene, const NodeIds& ids) {
    for (const NodeId id : outermost(scene, ids)) {
        Node copy = as_new(scene, *scene.find(id));
        std::vector<Node>& siblings = scene.find(parent_id(scene, id))->children;
        siblings.insert(std::ranges::find(siblings, id, &Node::id) + 1, std::move(copy));
    }
    return scene;
}

Scene group_nodes(Scene scene, const NodeIds& ids, Operation operation) {
    const NodeIds free = outermost(scene, ids);
    if (free.empty()) {
        throw Error("there are no shapes to group");
    }
    Node group;
    group.name = operation_names[index(operation)];
    group.name.front() = static_cast<char>(std::toupper(group.name.front()));
    group.operation = operation;
    group = as_new(scene, group);
    std::vector<Node>& siblings = scene.find(parent_id(scene, free.front()))->children;
    siblings.insert(std::ranges::find(siblings, free.front(), &Node::id), group);
    for (const NodeId id : ids) {
        if (std::ranges::count(free, id) > 0) {
            scene = move_nodes(std::move(scene), {id}, group.id);
        }
    }
    return scene;
}

Scene ungroup(Scene scene, NodeId group) {
    const NodeId parent = parent_id(scene, group);
    if (!scene.find(group)->is_group()) {
        throw Error(fmt::format("{} is not a group", scene.find(group)->name));
    }
    NodeIds children;
    for (Node& child : scene.find(group)->children) {
        child.hidden = child.hidden || scene.find(group)->hidden;
        children.push_back(child.id);
    }
    return remove_nodes(move_nodes(std::move(scene), children, parent, group), {group});
}

Scene move_nodes(Scene scene, const NodeIds& ids, NodeId group, std::optional<NodeId> before) {
    const NodeIds moving = outermost(scene, ids);
    const std::vector<const Node*> path = scene.path_to(group);
    if (path.empty() || !path.back()->is_group()) {
        throw Error("only a group can hold shapes");
    }
    if (std::ranges::find_first_of(path, moving, {}, &Node::id) != path.end()) {
        throw Error("a group cannot go inside itself");
    }
    // They go before the first child from `before` on that stays.
    const std::vector<Node>& present = path.back()->children;
    const auto stays = std::find_if(std::ranges::find(present, before, &Node::id), present.end(),
                                    [&](const Node& node) { return std::ranges::count(moving, node.id) == 0; });
    const NodeId next = stays != present.end() ? stays->id : NodeId{};
    for (const NodeId id : moving) {
        Node node = take_for(scene, id, scene.transform(group));
        std::vector<Node>& children = scene.find(group)->children;
        children.insert(std::ranges::find(children, next, &Node::id), std::move(node));
    }
    return scene;
}

Scene transform_nodes(Scene scene, const NodeIds& ids, const Affine& transform) {
    for (const NodeId id : outermost(scene, ids)) {
        const Affine parent = scene.transform(parent_id(scene, id));
        Placement& placement = scene.find(id)->placement;
        placement = followed_by(placement, parent.inverse() * transform * parent);
    }
    return scene;
}

}  // namespace soapwire

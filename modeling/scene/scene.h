#pragma once

#include "modeling/csg/csg_tree.h"
#include "modeling/scene/shape_source.h"
#include "modeling/volume/volume.h"

namespace soapwire {

/// Names a node through all edits. The root's is 0.
enum class NodeId : std::size_t {};

/// Scales, then turns about x, y and z in that order, and then moves.
struct Placement {
    static constexpr double least_scale = 1e-9;

    Vec3 translate = Vec3::Zero();
    /// In degrees.
    Vec3 rotate = Vec3::Zero();
    /// No factor is nearer to 0 than `least_scale`. A negative one mirrors.
    Vec3 scale = Vec3::Ones();

    /// Exact for quarter turns.
    Affine affine() const;
    /// The same map, unless that shears: then the nearest one that does not.
    static Placement from(const Affine& transform);

    bool operator==(const Placement&) const = default;
};

/// A shape, or a group that combines its children. Copies share their drawings.
struct Node {
    NodeId id{};
    std::string name;
    /// Left out of the view and of the result alike.
    bool hidden = false;
    Placement placement;

    /// Null for a group.
    std::shared_ptr<const ShapeSource> source;

    Operation operation = Operation::unite;
    bool blend = false;
    std::vector<Node> children;

    bool is_group() const { return !source; }
    bool operator==(const Node&) const = default;
};

/// How a volume is sampled.
struct Sampling {
    int resolution = 128;
    /// In place of the resolution.
    std::optional<double> voxel_size;
    /// In place of the box around the model.
    std::optional<Box3> bounds;

    /// Throws std::invalid_argument as Grid does.
    Grid grid(const Box3& model) const;

    bool operator==(const Sampling& other) const;
};

/// All that a project holds. It is a value: an edit makes a new one, and undo returns to an old one.
struct Scene {
    static constexpr int deepest_nesting = 64;

    /// A group.
    Node root{{}, "Scene", false, {}, {}, Operation::unite, false, {}};
    /// 1 for y, or 2 for z.
    int up_axis = 2;
    Sampling sampling;

    /// From the root down to a node. Empty if there is none with that id.
    std::vector<const Node*> path_to(NodeId id) const;
    const Node* find(NodeId id) const;
    Node* find(NodeId id);
    /// From a node's own coordinates to the scene's.
    Affine transform(NodeId id) const;

    /// The shapes that are not hidden, nor in a hidden group, in order.
    std::vector<const Node*> visible_shapes() const;
    /// Around the visible shapes in or under a node, in the scene's coordinates.
    Box3 bounds(NodeId id = {}) const;

    /// Throws Error if its groups nest too deeply, or its placements take a shape beyond the numbers that work.
    void require_in_range() const;

    /// Drawings are the same only if they are shared.
    bool operator==(const Scene&) const = default;
};

/// Calls `visit` for a node and then for all that are under it.
template <class AnyNode, class Visit>
void for_each_node(AnyNode& node, const Visit& visit) {
    visit(node);
    for (AnyNode& child : node.children) {
        for_each_node(child, visit);
    }
}

/// With the loops of all its shapes found.
Scene settled(
    Scene scene, const Checkpoint& checkpoint = [] {});

/// By operation, as files have them.
inline constexpr std::array<std::string_view, 3> operation_names{"union", "intersection", "subtraction"};

}  // namespace soapwire

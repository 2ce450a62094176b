#pragma once

#include "modeling/common/units.h"
#include "modeling/csg/csg_tree.h"
#include "modeling/scene/shape_source.h"
#include "modeling/volume/volume.h"

namespace soapwire {

/// Names a node through all edits. The root's is 0.
enum class NodeId : std::size_t {};

/// A transform that scales, then rotates about x, y and z in that order, and then translates.
struct Placement {
    static constexpr double least_scale = 1e-9;

    Vec3 translate = Vec3::Zero();
    /// The angles about x, y and z, in degrees.
    Vec3 rotate = Vec3::Zero();
    /// No factor is nearer to 0 than `least_scale`. A negative one mirrors.
    Vec3 scale = Vec3::Ones();

    /// Returns the placement as an affine map, which is exact for quarter turns.
    Affine affine() const;
    /// Decomposes an affine map. A map that shears gives the nearest placement without shear.
    static Placement from(const Affine& transform);

    bool operator==(const Placement&) const = default;
};

/// A shape, or a group that combines its children. Copies share their shape sources.
struct Node {
    NodeId id{};
    std::string name;
    /// Whether the node is left out of both the view and the result.
    bool hidden = false;
    Placement placement;

    /// What the shape is made from; null for a group.
    std::shared_ptr<const ShapeSource> source;

    Operation operation = Operation::unite;
    bool blend = false;
    std::vector<Node> children;

    bool is_group() const { return !source; }
    bool operator==(const Node&) const = default;
};

/// How a volume is sampled.
struct Sampling {
    /// The resolution of the `solidify` command.
    static constexpr int solidify_resolution = 256;

    int resolution = 128;
    /// A voxel size that overrides the resolution.
    std::optional<double> voxel_size;
    /// A region to sample instead of the box around the model.
    std::optional<Box3> bounds;
    /// The voxels' edge along z, if it is not their size.
    std::optional<double> layer_height{};
    /// How far the solid's mesh may be simplified.
    std::optional<AutoLength> simplify{};

    /// Makes the grid for a model with the given bounds. Throws std::invalid_argument as Grid does.
    Grid grid(const Box3& model) const;

    bool operator==(const Sampling& other) const;
};

/// A picture on a plane, to draw over. It is no part of any result.
struct ReferenceImage {
    std::string name;
    /// A PNG or JPEG file, in base64.
    std::shared_ptr<const std::string> data;
    /// The axis that is normal to its plane.
    int axis = 1;
    Vec3 centre = Vec3::Zero();
    double width = 1;

    bool operator==(const ReferenceImage&) const = default;
};

/// All that a project holds. It is a value: an edit makes a new one, and undo returns to an old one.
struct Scene {
    static constexpr int deepest_nesting = 64;

    /// The group that holds all other nodes.
    Node root{{}, "Scene", false, {}, {}, Operation::unite, false, {}};
    /// The axis that points up: 1 for y, or 2 for z.
    int up_axis = 2;
    Sampling sampling;
    Unit unit = Unit::none;
    std::vector<ReferenceImage> images{};

    /// Returns the nodes from the root down to `id`, or none if no node has that id.
    std::vector<const Node*> path_to(NodeId id) const;
    const Node* find(NodeId id) const;
    Node* find(NodeId id);
    /// Returns the map from a node's own coordinates to the scene's.
    Affine transform(NodeId id) const;

    /// The shapes that are not hidden, nor in a hidden group, in order.
    std::vector<const Node*> visible_shapes() const;
    /// Returns the bounding box of the visible shapes in or under a node, in the scene's coordinates.
    Box3 bounds(NodeId id = {}) const;

    /// Throws Error if its groups nest too deeply, or its placements take a shape beyond the numbers that work.
    void require_in_range() const;

    /// Compares shape sources by pointer, so they are equal only if they are shared.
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

/// Returns the scene with the loops of all its shapes found.
Scene settled(
    Scene scene, const Checkpoint& checkpoint = [] {});

/// The name of each Operation in files.
inline constexpr std::array<std::string_view, 3> operation_names{"union", "intersection", "subtraction"};

}  // namespace soapwire

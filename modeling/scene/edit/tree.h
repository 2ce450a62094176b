#pragma once

#include "modeling/scene/scene.h"

// Edits of a scene's shapes and groups. Each throws Error if it cannot be done. A node that is named along with a group
// that holds it goes with that group, and nodes keep their places in the scene when they change groups.
namespace soapwire {

using NodeIds = std::vector<NodeId>;

/// The id that the next new node gets. Those that come with it get the following ones.
NodeId next_id(const Scene& scene);

/// Returns those of `ids` that are not inside another of them, in the scene's order, without the root.
NodeIds outermost(const Scene& scene, const NodeIds& ids);

/// Replaces what a shape is made from.
Scene with_source(Scene scene, NodeId shape, ShapeSource source);

/// Replaces the sketch of a shape, which keeps its options. Throws Error if the shape is an imported surface.
Scene with_sketch(Scene scene, NodeId shape, EditableSketch sketch);

/// Turns an imported surface inside out. A sketch stays as it is.
ShapeSource flip_imported(ShapeSource source);

/// Gives the shapes in or under some nodes smooth patches, and whichever SolidOptions of the `solidify` command they
/// lack or have turned off. The scene gets at least that command's resolution, and simplified meshes.
Scene solidify_nodes(Scene scene, const NodeIds& ids);

/// A shape with no curves yet.
Node new_shape();

/// Puts a node last in the root, with new ids and a name that no other has.
Scene add_node(Scene scene, Node node);

/// Returns a node that stands for a whole scene inside another: the scene's only node, or a group of its nodes.
Node as_node(const Scene& scene, const std::string& name);

Scene remove_nodes(Scene scene, const NodeIds& ids);

/// Copies nodes, and puts each copy after its original.
Scene duplicate_nodes(Scene scene, const NodeIds& ids);

/// Puts nodes, in the order given, into a new group that takes the place of the first.
Scene group_nodes(Scene scene, const NodeIds& ids, Operation operation);

/// Replaces a group by its children.
Scene ungroup(Scene scene, NodeId group);

/// Moves nodes into a group, before its child `before`, or else last.
Scene move_nodes(Scene scene, const NodeIds& ids, NodeId group, std::optional<NodeId> before = {});

/// Applies a map of the scene's coordinates. A shear, which a placement cannot hold, is left out.
Scene transform_nodes(Scene scene, const NodeIds& ids, const Affine& transform);

}  // namespace soapwire

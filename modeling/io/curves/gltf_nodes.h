#pragma once

#include "modeling/io/curves/gltf_document.h"

namespace soapwire {

/// A node with a mesh that the scene shows.
struct GltfMeshNode {
    std::size_t position = 0;
    Affine transform = Affine::Identity();
};

/// The nodes with meshes, sorted by what becomes of them.
struct GltfScene {
    /// Depth first, each node before its children.
    std::vector<GltfMeshNode> shown;
    /// The number that KHR_node_visibility hides, on themselves or on an ancestor.
    std::size_t hidden = 0;
    /// The number that are outside the scene, plus that of the meshes that no node has.
    std::size_t unplaced = 0;
};

/// The tree of a glTF file's nodes. A fault in a node that places no mesh does no harm.
class GltfNodes {
public:
    explicit GltfNodes(GltfDocument& document);

    /// Walks the default scene, or all nodes without a parent if the file has no scenes.
    GltfScene scene();
    /// The transform from the node at `position` to the scene's coordinates.
    const Affine& world_transform(std::size_t position);

private:
    std::vector<std::size_t> positions(const JsonField& owner, const char* key) const;
    std::vector<std::size_t> roots() const;
    std::vector<bool> above_meshes() const;

    GltfDocument& document_;
    const std::vector<JsonField>& nodes_;
    std::vector<std::vector<std::size_t>> parents_;
    std::map<std::size_t, Affine> world_transforms_;
};

/// The transforms of the copies that EXT_mesh_gpu_instancing makes of a node's mesh, within the node. A node without
/// that extension has one copy.
std::vector<Affine> gltf_instances(GltfDocument& document, const JsonField& node);

}  // namespace soapwire

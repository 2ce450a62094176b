#pragma once

#include "modeling/csg/padding.h"
#include "modeling/surfacing/solid.h"

namespace soapwire {

/// The boolean operations, as they act on winding numbers.
enum class Operation {
    unite,      ///< The largest winding number, or blended, the sum.
    intersect,  ///< The smallest, or blended, the product.
    subtract,   ///< min(a, 1 - b), or blended, a (1 - b), for the first operand a and each other b.
};

/// A node of a constructive solid geometry (CSG) tree: one solid, a padding, or a boolean operation on other nodes.
struct CsgNode {
    CsgNode(const Solid& solid) : surface(solid.surface), bounds(solid.bounds()) {}
    CsgNode(std::shared_ptr<const gwn::OrientedSurface> leaf, const Box3& box)
        : surface(std::move(leaf)), bounds(box) {}
    /// A leaf whose value is 1 in the padding and 0 elsewhere.
    explicit CsgNode(Padding leaf)
        : padding(std::make_shared<const Padding>(std::move(leaf))), bounds(padding->bounds()) {}
    /// Combines one or more operands. Unless blended, the voxels are exactly the set operation on the operands' voxels.
    CsgNode(Operation how, std::vector<CsgNode> parts, bool blended = false);

    /// Returns the empty set, whose bounds are empty too.
    static CsgNode empty();

    /// Returns a transformed copy (see gwn::OrientedSurface::moved), whose bounds enclose the transformed box.
    CsgNode moved(const Affine& transform) const;

    /// A leaf has one of these two, and an operation neither.
    std::shared_ptr<const gwn::OrientedSurface> surface;
    std::shared_ptr<const Padding> padding;
    /// Whether a surface's winding number counts by its size, so that a part that is inside out is solid too.
    bool is_nonzero = false;
    /// Whether the node is a whole shape to its user, though it may be built of a surface and paddings.
    bool is_shape = false;
    /// Pieces of this node's voxels with less volume than this are left out as crumbs, and cavities as small are
    /// filled. That happens before any operation on the node, so the pieces and cavities that an operation makes all
    /// stay.
    double crumb_volume = 0;
    Operation operation = Operation::unite;
    bool blend = false;
    /// The operands of an operation, which copies of the node share.
    std::span<const CsgNode> operands;
    /// The bounding box of all the curves, surfaces and paddings in the tree.
    Box3 bounds;
    /// The number of solids in the tree.
    double leaves = 1;

private:
    std::shared_ptr<const std::vector<CsgNode>> storage_;
};

/// Returns the set `CsgNode(how, {a, b}, blend)`, in a form suited to folding over many nodes. Repeats of one operation
/// are regrouped into a balanced tree, so that each step, and the depth of the result, grow only with the logarithm of
/// their number.
CsgNode fold(Operation how, const CsgNode& a, const CsgNode& b, bool blend);

}  // namespace soapwire

#pragma once

#include <optional>

#include "modeling/surfacing/solid.h"

namespace soapwire {

enum class Operation {
    unite,      ///< The largest winding number, or blended, the sum.
    intersect,  ///< The smallest, or blended, the product.
    subtract,   ///< min(a, 1 - b), or blended, a (1 - b), for the first operand a and each other b.
};

/// What is sampled: one solid, or an operation on other bodies.
struct CsgNode {
    CsgNode(const Solid& solid) : surface(solid.surface), bounds(solid.bounds()) {}
    CsgNode(std::shared_ptr<const gwn::OrientedSurface> leaf, const Box3& box)
        : surface(std::move(leaf)), bounds(box) {}
    /// Needs at least one operand. Unless blended, the voxels are exactly the set operation on the operands' voxels.
    CsgNode(Operation how, std::vector<CsgNode> parts, bool blended = false);

    /// The empty set, whose bounds are empty too.
    static CsgNode empty();

    /// See gwn::OrientedSurface::moved. Its bounds are those around the moved box.
    CsgNode moved(const Affine& transform) const;

    std::shared_ptr<const gwn::OrientedSurface> surface;
    Operation operation = Operation::unite;
    bool blend = false;
    /// Copies of a body share them.
    std::span<const CsgNode> operands;
    /// Of all the curves and forms in it.
    Box3 bounds;
    /// How many solids it is made of.
    double leaves = 1;

private:
    std::shared_ptr<const std::vector<CsgNode>> storage_;
};

/// The same set as `CsgNode(how, {a, b}, blend)`, for folding over many bodies. Repeats of one operation are regrouped
/// into a balanced tree, so that each step, and the depth of the result, grow only with the logarithm of their number.
CsgNode fold(Operation how, const CsgNode& a, const CsgNode& b, bool blend);

double winding_number(const CsgNode& csg, const Vec3& point, Method method = Method::one_shot);

/// For many scattered points, in parallel.
std::vector<double> winding_numbers(const CsgNode& csg, std::span<const Vec3> points, Method method = Method::one_shot,
                                    const Progress& progress = {});

/// gwn::LatticeWinding for a body. Use one object on each thread.
class CsgColumns {
public:
    CsgColumns(const CsgNode& csg, const gwn::Lattice& lattice, Method method);

    /// Valid until the next call.
    std::span<const double> values(int column);
    void inside(int column, gwn::Runs& runs);

private:
    const CsgNode& csg_;
    std::optional<gwn::LatticeWinding> winding_;
    std::vector<CsgColumns> operands_;
    std::vector<double> values_;
    gwn::Runs operand_runs_;
};

}  // namespace soapwire

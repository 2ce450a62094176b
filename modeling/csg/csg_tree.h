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
struct Body {
    Body(const Solid& solid) : shape(solid.shape), bounds(solid.bounds()) {}
    Body(std::shared_ptr<const gwn::Shape> surface, const Box3& box) : shape(std::move(surface)), bounds(box) {}
    /// Needs at least one operand. Unless blended, the voxels are exactly the set operation on the operands' voxels.
    Body(Operation how, std::vector<Body> parts, bool blended = false);

    /// The empty set, whose bounds are empty too.
    static Body empty();

    /// See gwn::Shape::moved. Its bounds are those around the moved box.
    Body moved(const Affine& transform) const;

    std::shared_ptr<const gwn::Shape> shape;
    Operation operation = Operation::unite;
    bool blend = false;
    /// Copies of a body share them.
    std::span<const Body> operands;
    /// Of all the curves and forms in it.
    Box3 bounds;
    /// How many solids it is made of.
    double leaves = 1;

private:
    std::shared_ptr<const std::vector<Body>> storage_;
};

/// The same set as `Body(how, {a, b}, blend)`, for folding over many bodies. Repeats of one operation are regrouped
/// into a balanced tree, so that each step, and the depth of the result, grow only with the logarithm of their number.
Body fold(Operation how, const Body& a, const Body& b, bool blend);

double winding_number(const Body& body, const Vec3& point, Method method = Method::one_shot);

/// For many scattered points, in parallel.
std::vector<double> winding_numbers(const Body& body, std::span<const Vec3> points, Method method = Method::one_shot,
                                    const Progress& progress = {});

/// gwn::LatticeWinding for a body. Use one object on each thread.
class BodyColumns {
public:
    BodyColumns(const Body& body, const gwn::Lattice& lattice, Method method);

    /// Valid until the next call.
    std::span<const double> values(int column);
    void inside(int column, gwn::Runs& runs);

private:
    const Body& body_;
    std::optional<gwn::LatticeWinding> winding_;
    std::vector<BodyColumns> operands_;
    std::vector<double> values_;
    gwn::Runs operand_runs_;
};

}  // namespace soapwire

#include "modeling/csg/csg_tree.h"

#include <algorithm>

namespace soapwire {

CsgNode::CsgNode(Operation how, std::vector<CsgNode> parts, bool blended)
    : operation(how),
      blend(blended),
      leaves(0),
      storage_(std::make_shared<const std::vector<CsgNode>>(std::move(parts))) {
    operands = *storage_;
    if (operands.empty()) {
        throw std::invalid_argument("an operation needs at least one operand");
    }
    for (const CsgNode& operand : operands) {
        bounds.extend(operand.bounds);
        leaves += operand.leaves;
    }
}

CsgNode fold(Operation how, const CsgNode& a, const CsgNode& b, bool blend) {
    const bool subtracts = how == Operation::subtract;
    const auto terms = [&](const CsgNode& csg) {
        return !csg.operands.empty() && !csg.is_shape && csg.operation == how && csg.blend == blend
                   ? csg.operands
                   : std::span(&csg, 1);
    };
    // The cutters of a blended subtraction do not combine into one.
    if (subtracts && blend) {
        return {how, {a, b}, blend};
    }
    std::vector<CsgNode> operands;
    for (const std::span<const CsgNode> side : {terms(a), subtracts ? std::span(&b, 1) : terms(b)}) {
        for (const CsgNode& operand : side) {
            operands.push_back(operand);
            // Neighbours of about one size merge, as the digits of a binary counter carry.
            while (operands.size() > (subtracts ? 2 : 1) &&
                   std::ilogb(operands.rbegin()[0].leaves) == std::ilogb(operands.rbegin()[1].leaves)) {
                operands.rbegin()[1] =
                    CsgNode(subtracts ? Operation::unite : how, {operands.end() - 2, operands.end()}, blend);
                operands.pop_back();
            }
        }
    }
    return {how, std::move(operands), blend};
}

CsgNode CsgNode::empty() {
    return {std::make_shared<const gwn::OrientedSurface>(std::vector<std::shared_ptr<const gwn::Sheet>>(),
                                                         gwn::Boundary(), 0),
            Box3()};
}

CsgNode CsgNode::moved(const Affine& transform) const {
    std::vector<CsgNode> images;
    images.reserve(operands.size());
    for (const CsgNode& operand : operands) {
        images.push_back(operand.moved(transform));
    }
    CsgNode image = surface
                        ? CsgNode(std::make_shared<const gwn::OrientedSurface>(surface->moved(transform)), bounds)
                        : (padding ? CsgNode(padding->moved(transform)) : CsgNode(operation, std::move(images), blend));
    image.is_nonzero = is_nonzero;
    image.is_shape = is_shape;
    image.crumb_volume = crumb_volume * std::abs(transform.linear().determinant());
    image.bounds = bounds.isEmpty() ? bounds : bounds.transformed(transform);
    return image;
}

}  // namespace soapwire

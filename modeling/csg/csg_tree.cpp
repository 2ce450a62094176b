#include "modeling/csg/csg_tree.h"

#include <algorithm>

#include "modeling/common/parallel.h"

namespace soapwire {
namespace {

double combine(Operation operation, bool blend, double a, double b) {
    if (operation == Operation::unite) {
        return blend ? a + b : std::max(a, b);
    }
    const double kept = operation == Operation::intersect ? b : 1 - b;
    return blend ? a * kept : std::min(a, kept);
}

gwn::Runs combine(Operation operation, const gwn::Runs& a, const gwn::Runs& b) {
    if (operation == Operation::unite) {
        return gwn::unite(a, b);
    }
    return operation == Operation::intersect ? gwn::intersect(a, b) : gwn::subtract(a, b);
}

void evaluate_points(const Body& body, std::span<const Vec3> points, Method method, std::span<double> values) {
    if (body.shape) {
        gwn::winding_numbers(*body.shape, points, method, values);
        return;
    }
    evaluate_points(body.operands.front(), points, method, values);
    std::vector<double> others(points.size());
    for (std::size_t i = 1; i < body.operands.size(); ++i) {
        evaluate_points(body.operands[i], points, method, others);
        std::ranges::transform(values, others, values.begin(),
                               [&](double a, double b) { return combine(body.operation, body.blend, a, b); });
    }
}

}  // namespace

Body::Body(Operation how, std::vector<Body> parts, bool blended)
    : operation(how), blend(blended), leaves(0), storage_(std::make_shared<const std::vector<Body>>(std::move(parts))) {
    operands = *storage_;
    if (operands.empty()) {
        throw std::invalid_argument("an operation needs at least one body");
    }
    for (const Body& operand : operands) {
        bounds.extend(operand.bounds);
        leaves += operand.leaves;
    }
}

Body fold(Operation how, const Body& a, const Body& b, bool blend) {
    const bool subtracts = how == Operation::subtract;
    const auto terms = [&](const Body& body) {
        return !body.shape && body.operation == how && body.blend == blend ? body.operands : std::span(&body, 1);
    };
    // The cutters of a blended subtraction do not combine into one.
    if (subtracts && blend) {
        return {how, {a, b}, blend};
    }
    std::vector<Body> operands;
    for (const std::span<const Body> side : {terms(a), subtracts ? std::span(&b, 1) : terms(b)}) {
        for (const Body& operand : side) {
            operands.push_back(operand);
            // Neighbours of about one size merge, as the digits of a binary counter carry.
            while (operands.size() > (subtracts ? 2 : 1) &&
                   std::ilogb(operands.rbegin()[0].leaves) == std::ilogb(operands.rbegin()[1].leaves)) {
                operands.rbegin()[1] =
                    Body(subtracts ? Operation::unite : how, {operands.end() - 2, operands.end()}, blend);
                operands.pop_back();
            }
        }
    }
    return {how, std::move(operands), blend};
}

Body Body::empty() {
    return {std::make_shared<const gwn::Shape>(std::vector<std::shared_ptr<const gwn::Sheet>>(), gwn::Boundary(), 0),
            Box3()};
}

Body Body::moved(const Affine& transform) const {
    std::vector<Body> images;
    images.reserve(operands.size());
    for (const Body& operand : operands) {
        images.push_back(operand.moved(transform));
    }
    Body image = shape ? Body(std::make_shared<const gwn::Shape>(shape->moved(transform)), bounds)
                       : Body(operation, std::move(images), blend);
    image.bounds = bounds.isEmpty() ? bounds : bounds.transformed(transform);
    return image;
}

double winding_number(const Body& body, const Vec3& point, Method method) {
    double value = 0;
    evaluate_points(body, {&point, 1}, method, {&value, 1});
    return value;
}

std::vector<double> winding_numbers(const Body& body, std::span<const Vec3> points, Method method,
                                    const Progress& progress) {
    std::vector<double> values(points.size());
    for_each_batch(points.size(), method == Method::arrangement ? 8 : 512, progress,
                   [&](std::size_t begin, std::size_t end) {
                       evaluate_points(body, points.subspan(begin, end - begin), method,
                                       std::span(values).subspan(begin, end - begin));
                   });
    return values;
}

BodyColumns::BodyColumns(const Body& body, const gwn::Lattice& lattice, Method method) : body_(body) {
    if (body.shape) {
        winding_.emplace(*body.shape, lattice, method);
    }
    operands_.reserve(body.operands.size());
    for (const Body& operand : body.operands) {
        // Interpolation keeps each operand on its side of a half, but not their blend.
        operands_.emplace_back(operand, lattice,
                               body.blend && method == Method::interpolated ? Method::one_shot : method);
    }
}

std::span<const double> BodyColumns::values(int column) {
    if (winding_) {
        return winding_->values(column);
    }
    const std::span<const double> first = operands_.front().values(column);
    values_.assign(first.begin(), first.end());
    for (std::size_t i = 1; i < operands_.size(); ++i) {
        std::ranges::transform(values_, operands_[i].values(column), values_.begin(),
                               [&](double a, double b) { return combine(body_.operation, body_.blend, a, b); });
    }
    return values_;
}

void BodyColumns::inside(int column, gwn::Runs& runs) {
    if (winding_) {
        winding_->inside(column, runs);
    } else if (body_.blend) {
        gwn::threshold(values(column), runs);
    } else {
        operands_.front().inside(column, runs);
        for (std::size_t i = 1; i < operands_.size(); ++i) {
            operands_[i].inside(column, operand_runs_);
            runs = combine(body_.operation, runs, operand_runs_);
        }
    }
}

}  // namespace soapwire

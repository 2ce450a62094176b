#pragma once

#include <vector>

#include "geometry/polygon.h"

namespace soapwire::bem {

/// The boundary elements, which are the sides of a domain, laid out for the vector unit. Every boundary integral over a
/// side is a sum of two kinds of term, and they are the whole cost of assembling a system and of evaluating a patch.
struct Elements {
    /// The most doubles in a vector of any supported processor.
    static constexpr std::size_t lanes = 8;
    /// Added to each squared distance, so that a point on a node has a logarithm.
    static constexpr double tiny = 1e-60;

    explicit Elements(const Polygon& nodes);

    static std::size_t padded(std::size_t size) { return (size + lanes - 1) / lanes * lanes; }

    Vec2 middle(std::size_t side) const { return {(x[side] + x[side + 1]) / 2, (y[side] + y[side + 1]) / 2}; }

    std::size_t count = 0;
    /// `count` rounded up to whole vectors.
    std::size_t stride = 0;
    /// The nodes, then the first one again up to and including index `stride`.
    std::vector<double> x;
    std::vector<double> y;
};

/// Writes the logarithm of the distance from `point` to node j at `terms[j]`, and the signed angle under which it sees
/// side j at `terms[stride + j]`. Runs on the best vector unit of this processor.
void element_terms(const Elements& elements, const Vec2& point, double* terms);

/// Computes `element_terms` without SIMD, as the reference for tests.
void plain_element_terms(const Elements& elements, const Vec2& point, double* terms);

}  // namespace soapwire::bem

#pragma once

#include <span>

namespace soapwire::bench {

/// Replaces each value by its square root, `times` times. This gives a lower bound on the cost of a kernel that takes
/// one square root per edge.
void take_square_roots(std::span<double> values, int times);

}  // namespace soapwire::bench

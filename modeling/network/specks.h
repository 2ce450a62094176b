#pragma once

#include "modeling/network/network.h"

// Finds the stray specks of a sketch: slips of the hand that are no part of the object, and must not set its size.
namespace soapwire {

/// Curves that come within this share of a sketch's size of each other belong together.
inline constexpr double joining_gap = 0.016;

/// Returns the curves of all specks, ascending. A speck is a group of curves that belong together and to no other. It
/// is shorter than 2% of the sketch's size, and has under a quarter of the length of the main body. It closes no loop,
/// or just one if the specks lie so far away that they double that size.
///
/// `widths` is empty, or holds the brush width of each curve. A dab of a wide brush is no speck.
std::vector<CurveId> find_specks(const Network& network, std::span<const double> widths = {});

/// Returns the diameter of the ball about the centre of mass that holds all curves but those `left_out`, which ascend.
double size_without(const Network& network, std::span<const CurveId> left_out);

/// Returns the bounds of those same curves after a transform.
Box3 bounds_without(const Network& network, std::span<const CurveId> left_out, const Affine& transform);

}  // namespace soapwire

#pragma once

#include "modeling/scene/edit/curve_set.h"

// Edits that make a network, or many curves, out of a few. They work in the sketch's own coordinates, and throw Error
// if they cannot be done.
namespace soapwire {

/// A line with a unit direction.
using Axis = Eigen::ParametrizedLine<double, 3>;

/// Adds a moved copy of curves, and a line from each of their junctions and corners to its copy. A ring with neither is
/// lofted to its copy.
EditableSketch extrude(const EditableSketch& sketch, const std::set<CurveId>& curves, const Vec3& offset);

/// Turns a profile about an axis. The network has eight copies of it, and a circle at each of its junctions, corners
/// and control points, and wherever it bends much between those. An end that all but touches the axis is put on it.
EditableSketch revolve(const EditableSketch& sketch, const std::set<CurveId>& curves, const Axis& axis);

/// Repeats curves until there are `count` of each, with each copy made from the last by `step`.
EditableSketch repeat_curves(const EditableSketch& sketch, const std::set<CurveId>& curves, int count,
                             const Affine& step);

/// The rotation by one of `parts` equal parts of a full turn.
Affine turn_about(const Axis& axis, int parts);

/// The unit normal of the plane that some curves lie nearest to, with its largest component positive.
Vec3 mean_normal(const CurveSet& curves);

}  // namespace soapwire

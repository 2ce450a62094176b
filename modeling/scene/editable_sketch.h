#pragma once

#include <optional>

#include "modeling/loops/find_loops.h"
#include "modeling/scene/curve_definition.h"
#include "modeling/surfacing/surface_choices.h"

namespace soapwire {

/// The plane on which coordinate `axis` equals `at`.
struct Mirror {
    int axis = 0;
    double at = 0;

    Vec3 reflect(Vec3 point) const {
        point[axis] = point[axis] == at ? at : 2 * at - point[axis];
        return point;
    }
    Affine affine() const {
        return Eigen::Translation3d(2 * at * Vec3::Unit(axis)) *
               (Vec3::Ones() - 2 * Vec3::Unit(axis)).eval().asDiagonal();
    }
    bool operator==(const Mirror&) const = default;
};

/// A curve network as a designer works on it: with its loops, and the designer's choices about them.
struct EditableSketch {
    Network network;
    /// The oriented loops. Empty while they are still to be found: see `settled`.
    std::optional<std::vector<Loop>> loops;
    /// The warnings of the search that found the loops. Projects do not keep them.
    Warnings loop_warnings;
    /// What every later search for loops must respect.
    LoopConstraints choices;
    /// The plane across which edits of curves are repeated, if any.
    std::optional<Mirror> symmetry;
    /// The curves that are marked sharp or smooth, and the patches that are fuller or flatter.
    SurfaceChoices shaping{};
    /// Whether the curves are daubed on, and are themselves the material. Such a sketch has no loops.
    bool is_painted = false;
    /// The splines, circles and arcs that were drawn. Those that no longer define any curves mean nothing.
    std::vector<CurveDefinition> definitions{};
    /// The width of the brush that drew each curve, with 0 for a curve that has none. Empty if no curve has one.
    std::vector<double> widths{};
};

/// Returns the width of each curve of `network`: the largest among its sources, whose widths are `stroke_widths`.
/// Returns nothing if those are empty.
std::vector<double> curve_widths(const Network& network, std::span<const double> stroke_widths);

/// Finds the loops of a sketch that has none yet. An unfinished sketch may get an empty list.
EditableSketch settled(
    EditableSketch sketch, const Checkpoint& checkpoint = [] {}, const Progress& progress = {});

}  // namespace soapwire

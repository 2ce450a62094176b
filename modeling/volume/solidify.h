#pragma once

#include "modeling/csg/csg_tree.h"

// Turns what a shape encloses into the object that was drawn: with a body for its thin parts, hollow, grown or shrunk.
namespace soapwire {

/// A length that is either given or left to Soapwire.
struct AutoLength {
    bool is_auto = false;
    double value = 0;

    bool is_on() const { return is_auto || value > 0; }
    bool operator==(const AutoLength&) const = default;
};

/// How one shape becomes a solid. A setting that is not given is off, and gives way to the defaults of `solidify`.
/// Lengths are in the scene's units.
struct SolidOptions {
    /// Parts that are thinner than this are made this thick. Chosen automatically, it also joins pieces that all but
    /// touch.
    std::optional<AutoLength> thickness;
    /// Only a wall this thick inside the surface is kept.
    std::optional<double> shell;
    /// The solid is grown by this distance, or shrunk if it is negative.
    std::optional<double> offset;
    /// Whether a part that is inside out is solid too.
    std::optional<bool> nonzero;
    /// Whether a mesh is turned outwards first: see `oriented_outwards`.
    std::optional<bool> orient;

    /// Fills in what is not given as the `solidify` command does.
    SolidOptions with_solidify_defaults() const {
        return {thickness.value_or(AutoLength{true}), shell, offset, nonzero.value_or(true), orient.value_or(true)};
    }
    bool operator==(const SolidOptions&) const = default;
};

/// A shape as its options make it.
struct FinishedShape {
    CsgNode csg = CsgNode::empty();
    /// The thickness that was used, or 0.
    double thickness = 0;
    Warnings warnings{};
};

/// What is known of the curves of a solid that was drawn.
struct StrokeNotes {
    /// Empty, or the brush width of each curve. With any thickness, a curve that borders no patch is at least that
    /// wide.
    std::span<const double> widths{};
    /// The curves that get no thickness, ascending: see `find_specks`.
    std::span<const CurveId> specks{};
};

/// Applies a shape's options, in the order shell, thickness, offset. `enclosed` is the leaf of `solid` after
/// `transform`, and `voxel_size` is that of the grid that it will be sampled on.
FinishedShape solidify(
    CsgNode enclosed, const Solid& solid, const Affine& transform, const SolidOptions& options, double voxel_size,
    const Checkpoint& checkpoint = [] {}, const StrokeNotes& strokes = {});

}  // namespace soapwire

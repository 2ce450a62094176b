#pragma once

#include <optional>

#include "modeling/surfacing/solid.h"

namespace soapwire {

/// The plane on which coordinate `axis` equals `at`.
struct Mirror {
    int axis = 0;
    double at = 0;

    Vec3 reflect(Vec3 point) const {
        point[axis] = point[axis] == at ? at : 2 * at - point[axis];
        return point;
    }
    bool operator==(const Mirror&) const = default;
};

/// A network as a designer has it: with its loops, and what they said about them. Or a form in its place.
struct Drawing {
    Network network;
    /// Oriented. Empty while they are still to be found.
    std::optional<std::vector<Loop>> loops;
    /// What the search said of them. Projects do not keep it.
    Warnings loop_warnings;
    /// They hold for every later search.
    LoopConstraints choices;
    /// Edits of curves are repeated across it.
    std::optional<Mirror> symmetry;
    SurfaceOptions surface;
    /// If there is one, there are no curves.
    std::shared_ptr<const Form> form{};

    bool is_empty() const { return !form && network.curves.empty(); }
    /// Once it is moved.
    Box3 bounds(const Affine& transform) const;
};

/// With its loops found, which for an unfinished drawing may be none.
Drawing settled(
    Drawing drawing, const Checkpoint& checkpoint = [] {});

/// Something in a solid that its designer should know of.
struct Finding {
    enum class Kind { repair, unused_curve, open_loop, poor_patch };

    Kind kind = Kind::repair;
    /// One of `repair_names`, "dangling" or "bridge"; or the warning about a loop, if there is one.
    std::string name;
    Vec3 place;
    /// Of a gap that was closed, or the length of the curves.
    double distance = 0;
    std::vector<CurveId> curves;
};

/// In the order of their kinds.
std::vector<Finding> findings(const Solid& solid);

}  // namespace soapwire

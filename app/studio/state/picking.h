#pragma once

#include <QRectF>

#include "app/studio/state/workspace.h"

// What is under the cursor.
namespace soapwire::studio {

/// A junction, a place on a curve, or a place on a patch.
struct Pick {
    NodeId shape{};
    std::optional<JunctionId> junction;
    std::optional<CurveId> curve;
    std::optional<Loop> loop;
    std::shared_ptr<const PatchMesh> patch;
    /// In the shape's coordinates, and in the scene's.
    Vec3 own_point = Vec3::Zero();
    Vec3 point = Vec3::Zero();

    bool is_form() const { return !junction && !curve && !loop; }
};

struct PickOptions {
    /// Also those behind patches.
    bool hidden_too = false;
    /// Which junctions and curves may be picked. All, if empty.
    std::function<bool(const Pick&)> accepts;
    /// In place of the document's present scene.
    const Scene* scene = nullptr;
};

/// The nearest junction within a few pixels, or else the nearest curve.
std::optional<Pick> pick_wire(const Workspace& workspace, const QPointF& place, const PickOptions& options = {});

/// The patch in front. With `open_too`, an open loop counts as filled.
std::optional<Pick> pick_patch(const Workspace& workspace, const QPointF& place, bool open_too = false);

/// A wire, or else a patch.
std::optional<Pick> pick_any(const Workspace& workspace, const QPointF& place);

/// The junctions and whole curves of a shape that are in a rectangle, hidden or not.
Selection pick_within(const Workspace& workspace, NodeId shape, const QRectF& rectangle);

/// Where the cursor is on the slice that is shown, if it is.
std::optional<Vec3> pick_slice(const Workspace& workspace, const QPointF& place);

/// Zero or more on the far side of the slice plane, where things are drawn. Empty if there is no slice.
std::optional<Plane> cutaway(const Workspace& workspace);

}  // namespace soapwire::studio

#pragma once

#include <QRectF>

#include "app/studio/state/workspace.h"

// Picking: finding the junction, curve or patch under the cursor.
namespace soapwire::studio {

/// A junction, a place on a curve, or a place on a patch.
struct Pick {
    NodeId shape{};
    std::optional<JunctionId> junction;
    std::optional<CurveId> curve;
    std::optional<Loop> loop;
    std::shared_ptr<const PatchMesh> patch;
    /// The picked point in the shape's own coordinates; `point` has it in the scene's.
    Vec3 own_point = Vec3::Zero();
    Vec3 point = Vec3::Zero();
    /// On a patch, its unit normal in the scene.
    Vec3 normal = Vec3::Zero();

    /// Whether the pick lies on an ImportedSurface, which has no junctions, curves or loops.
    bool is_imported() const { return !junction && !curve && !loop; }
};

struct PickOptions {
    /// Whether junctions and curves behind patches can be picked.
    bool hidden_too = false;
    /// A filter on the junctions and curves that may be picked. An empty function accepts all.
    std::function<bool(const Pick&)> accepts;
    /// The scene to pick from, or null for the document's current scene.
    const Scene* scene = nullptr;
};

/// Whether a patch that is shown covers a point.
bool is_hidden(const Workspace& workspace, const Vec3& point);

/// Picks the nearest junction within a few pixels of `place`, or else the nearest curve.
std::optional<Pick> pick_network(const Workspace& workspace, const QPointF& place, const PickOptions& options = {});

/// Picks the frontmost patch or imported surface at `place`. With `open_too`, an open loop counts as filled.
std::optional<Pick> pick_patch(const Workspace& workspace, const QPointF& place, bool open_too = false);

/// Picks a junction or a curve, or else a patch.
std::optional<Pick> pick_any(const Workspace& workspace, const QPointF& place);

/// Selects the junctions and whole curves of a shape that lie in a rectangle, hidden or not.
Selection pick_within(const Workspace& workspace, NodeId shape, const QRectF& rectangle);

/// Returns the point of the shown slice under `place`, or nothing if no slice is there.
std::optional<Vec3> pick_slice(const Workspace& workspace, const QPointF& place);

/// Returns the slice's clipping plane, if there is a slice. Signed distances are zero or more on the far side, where
/// things are drawn.
std::optional<Plane> cutaway(const Workspace& workspace);

}  // namespace soapwire::studio

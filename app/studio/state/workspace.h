#pragma once

#include "app/studio/state/camera.h"
#include "app/studio/state/document.h"
#include "app/studio/state/engine.h"

namespace soapwire::studio {

enum class Shading { curves, patches, voxels, solid };

/// What strokes are drawn on.
struct DrawingPlane {
    enum class Kind { yz, xz, xy, automatic, view, patches };

    Kind kind = Kind::automatic;
    /// The plane's position along its normal axis.
    double offset = 0;
};

/// What the cursor snaps to while drawing, in the order of preference. With `in_plane`, it stays on the drawing plane,
/// and snaps to the places above and below these.
enum class Snap { junction, quadrant, centre, midpoint, curve, grid, in_plane };

/// The settings of the view. They are not saved with a project, and undo does not affect them.
struct ViewSettings {
    Shading shading = Shading::patches;
    /// Hidden curves show through, and can be picked.
    bool x_ray = false;
    bool grid = true;
    std::optional<SlicePlane> slice;
    std::optional<Vec3> probe;
    /// The places that the Problems panel points at.
    std::vector<Vec3> markers;
    DrawingPlane plane;
    std::set<Snap> snaps{Snap::junction, Snap::quadrant, Snap::centre, Snap::midpoint, Snap::curve, Snap::in_plane};
};

/// The state that all tools and panels share. Requests a new preview whenever the document changes.
class Workspace : public QObject {
    Q_OBJECT

public:
    Workspace();

    Document document;
    Engine engine;

    const Camera& camera() const { return camera_; }
    void move_camera(const std::function<void(Camera&)>& change);
    void frame_all();
    void frame_selection();
    /// Frames the scene and `box`, unless all of the box is in the view already.
    void reveal(const Box3& box);

    const ViewSettings& view() const { return view_; }
    void change_view(const std::function<void(ViewSettings&)>& change);
    /// Returns the slice plane normal to `axis` through the middle of the scene.
    SlicePlane middle_slice(int axis) const;

    /// The spacing of the floor grid's lines: a power of ten that suits the camera's distance.
    double grid_step() const;

signals:
    void camera_moved();
    void view_changed();

private:
    void follow_scene();
    void request_preview();

    Camera camera_;
    ViewSettings view_;
    NodeId probed_{};
};

}  // namespace soapwire::studio

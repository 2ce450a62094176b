#pragma once

#include "app/studio/state/camera.h"
#include "app/studio/state/document.h"
#include "app/studio/state/engine.h"

namespace soapwire::studio {

enum class Shading { curves, patches, voxels };

/// The plane on which strokes are drawn when they snap to nothing.
struct DrawingPlane {
    enum class Kind { yz, xz, xy, automatic, view };

    Kind kind = Kind::automatic;
    /// The plane's position along its normal axis.
    double offset = 0;
    bool snaps_to_grid = false;
};

/// The settings of the view. They are not saved with a project, and undo does not affect them.
struct ViewSettings {
    Shading shading = Shading::patches;
    /// Hidden curves show through, and can be picked.
    bool x_ray = false;
    bool grid = true;
    std::optional<SlicePlane> slice;
    std::optional<Vec3> probe;
    /// A place that the problems panel points at.
    std::optional<Vec3> marker;
    DrawingPlane plane;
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

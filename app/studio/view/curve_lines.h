#pragma once

#include "app/studio/state/workspace.h"

// The lines and dots of the view, as lists of segments.
namespace soapwire::studio {

struct LineEnd {
    Eigen::Vector3f position;
    std::array<std::uint8_t, 4> colour;
    /// In device-independent pixels.
    float width = 0;
};

struct CurveLines {
    /// The positions are measured from here.
    Vec3 origin = Vec3::Zero();
    /// Two for each segment.
    std::vector<LineEnd> ends;
};

/// A shape's curves and junctions in its own coordinates, coloured by what they border and whether they are selected.
CurveLines shape_lines(const RenderMesh& render_mesh, const Workspace& workspace);

/// The lines of a plane around the camera's target, fading into the distance.
CurveLines grid_lines(const Workspace& workspace, const Plane& plane);

/// Whether its shape is selected, or a group around it.
bool is_in_selection(const RenderMesh& render_mesh, const Workspace& workspace);

}  // namespace soapwire::studio

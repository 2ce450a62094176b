#pragma once

#include "app/studio/state/workspace.h"

// The lines and dots of the view, as lists of segments.
namespace soapwire::studio {

/// One end of a segment, laid out as a vertex for the line shader.
struct LineEnd {
    Eigen::Vector3f position;
    std::array<std::uint8_t, 4> colour;
    /// The line width, in device-independent pixels.
    float width = 0;
};

/// A list of segments to draw. A segment of zero length is drawn as a dot.
struct CurveLines {
    /// The point from which the positions are measured.
    Vec3 origin = Vec3::Zero();
    /// The ends of the segments, two for each.
    std::vector<LineEnd> ends;
};

/// A shape's curves and junctions in its own coordinates, coloured by what they border and whether they are selected.
CurveLines shape_lines(const RenderMesh& render_mesh, const Workspace& workspace);

/// The lines of a plane around the camera's target, fading into the distance.
CurveLines grid_lines(const Workspace& workspace, const Plane& plane);

/// Whether the mesh's shape, or a group that contains the shape, is selected.
bool is_in_selection(const RenderMesh& render_mesh, const Workspace& workspace);

}  // namespace soapwire::studio

#pragma once

#include "bem/rim.h"
#include "modeling/loops/loop.h"
#include "modeling/surfacing/curve_frames.h"

namespace soapwire {

/// The normal that a loop's own curves suggest at one of its junctions.
struct CornerNormal {
    Vec3 normal;
    /// 1 where two curves meet at a clear angle and so span the tangent plane. It falls to 0 where they are in line,
    /// and the normal is then only a guess.
    double confidence = 0;
};

/// What one loop says about its patch, before its neighbours are heard.
struct LoopNormals {
    /// One for the start of each step of the loop.
    std::vector<CornerNormal> corners;
    /// The loop is a flat face with corners, which stays flat and which its neighbours adapt to.
    bool is_flat_face = false;
    /// The loop is flat and has no corners, as the lid of a jar: its neighbours' curves only end on it.
    bool is_flat_ring = false;
    /// The direction of the loop's area vector.
    Vec3 facing = Vec3::Zero();
};

/// Takes the cross product of the tangents at each corner of a loop, on the side that a coarse least-area triangulation
/// faces there. A corner whose curves are in line takes the normals of the nearest clear corners, carried along the
/// curves without twist, or failing those, the triangulation's. `frames` has an entry for each curve of the network.
LoopNormals loop_normals(const Network& network, const Loop& loop, const std::vector<CurveFrames>& frames);

/// Whether a rim is as flat as a hand can draw.
bool is_nearly_flat(const bem::Rim& rim);

}  // namespace soapwire

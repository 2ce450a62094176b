#pragma once

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include "modeling/surfacing/surface_mesh.h"

namespace soapwire::bench {

/// The baseline: for each point, one Embree ray through a triangle mesh and a scalar atan2 for each boundary edge.
class RayPerPoint {
public:
    RayPerPoint(const SurfaceMesh& mesh, gwn::Boundary boundary);
    RayPerPoint(const RayPerPoint&) = delete;
    RayPerPoint& operator=(const RayPerPoint&) = delete;
    ~RayPerPoint();

    double winding_number(const Vec3& point) const;

private:
    RTCDevice device_;
    RTCScene scene_;
    gwn::Boundary boundary_;
};

}  // namespace soapwire::bench

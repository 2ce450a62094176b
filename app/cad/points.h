#pragma once

#include <gp_XYZ.hxx>

#include "geometry/vectors.h"

namespace soapwire::cad {

/// Converts one of Open CASCADE's points, vectors or directions.
template <class Triple>
Vec3 to_vec(const Triple& triple) {
    return {triple.X(), triple.Y(), triple.Z()};
}

}  // namespace soapwire::cad

#pragma once

#include <TopoDS_Compound.hxx>

#include "modeling/common/messages.h"

namespace soapwire::cad {

/// What a file's shape is made of.
struct Bodies {
    /// Solids and shells, whose faces face outwards.
    TopoDS_Compound surfaces;
    /// The edges that bound no face.
    TopoDS_Compound curves;
};

/// Sorts the contents of a shape whose diagonal is `size`. Faces that belong to no solid are sewn where they meet,
/// which orients them. If the file has solids, its curves and open sheets are taken for construction geometry: they are
/// left out, and counted in `warnings`.
Bodies sort_bodies(const TopoDS_Shape& shape, double size, Warnings& warnings);

}  // namespace soapwire::cad

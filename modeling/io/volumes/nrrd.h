#pragma once

#include <ostream>

#include "modeling/common/units.h"
#include "modeling/io/volumes/spool.h"
#include "modeling/volume/volume.h"

// Writes Teem's Nearly Raw Raster Data (NRRD), uncompressed and with x running fastest, which is the only order that
// all its readers place correctly.

namespace soapwire {

/// Writes a volume as one byte per voxel: 1 inside and 0 outside.
void write_nrrd(std::ostream& out, const Volume& volume, Unit unit = Unit::none);

/// Collects the slabs of a winding-number field, which come with z running fastest, and writes them in NRRD's order.
class NrrdField {
public:
    /// `output` is the file that the field will be written to.
    NrrdField(const Grid& grid, const std::filesystem::path& output) : grid_(grid), spool_(output) {}

    void add(const FieldSlab& slab);
    void write(std::ostream& out, Unit unit = Unit::none) const;

private:
    Grid grid_;
    /// The slabs in turn, each with x running fastest.
    Spool spool_;
};

}  // namespace soapwire

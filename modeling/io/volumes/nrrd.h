#pragma once

#include <ostream>

#include "modeling/io/volumes/spool.h"
#include "modeling/volume/volume.h"

// Teem's Nearly Raw Raster Data, raw and with x running fastest, which is the one order that all its readers place
// right.

namespace soapwire {

/// Bytes of 0 or 1.
void write_nrrd(std::ostream& out, const Volume& volume);

/// Gathers a field, whose slabs come with z running fastest.
class NrrdField {
public:
    /// `output` is the file that it will be written to.
    NrrdField(const Grid& grid, const std::filesystem::path& output) : grid_(grid), spool_(output) {}

    void add(const FieldSlab& slab);
    void write(std::ostream& out) const;

private:
    Grid grid_;
    /// The slabs in turn, each with x running fastest.
    Spool spool_;
};

}  // namespace soapwire

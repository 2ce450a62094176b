#pragma once

#include <memory>
#include <ostream>

#include "modeling/scene/volume.h"

namespace soapwire {

/// Gathers an OpenVDB fog volume named "density", placed where the grid is. Voxel (i, j, k) keeps its index.
class VdbWriter {
public:
    explicit VdbWriter(const Grid& grid);
    ~VdbWriter();

    /// Sets the voxels that are inside to 1.
    void add(const Volume& volume);
    void add(const FieldSlab& slab);

    /// `out` must be seekable.
    void write(std::ostream& out);

private:
    struct Data;
    std::unique_ptr<Data> data_;
};

}  // namespace soapwire

#pragma once

#include "modeling/csg/csg_tree.h"
#include "modeling/volume/volume.h"

namespace soapwire {

struct SampleOptions {
    gwn::Evaluation evaluation{};
    Progress progress;
};

/// Finds the voxels whose centres have a winding number of at least one half. Each shape loses its crumbs and bubbles
/// before the shapes are combined. The result does not depend on the number of threads.
Volume voxelize(const CsgNode& csg, const Grid& grid, const SampleOptions& options = {});

/// Looks for proof that the voxels would form more than `limit` runs along z, and keeps none of them. It counts slabs
/// that are spread evenly over the grid, and gives up as soon as their rate is too low to pass the limit.
bool has_more_runs(const CsgNode& csg, const Grid& grid, std::size_t limit, const Checkpoint& checkpoint);

/// Voxelizes as `voxelize` does, and also hands the winding numbers to `receive` a slab at a time, in order. They are
/// 0 in a crumb, and 1 in a bubble.
Volume sample_field(const CsgNode& csg, const Grid& grid, const std::function<void(const FieldSlab&)>& receive,
                    const SampleOptions& options = {});

/// The winding numbers on a plane through a grid.
struct Slice {
    Grid grid;
    int axis = 2;
    double at = 0;
    /// The winding numbers, in C order over the other two axes.
    std::vector<double> values;
    /// Whether the slice is of a 2D drawing, whose y runs down the page.
    bool is_planar = false;

    int first_axis() const { return axis == 0 ? 1 : 0; }
    int second_axis() const { return axis == 2 ? 1 : 2; }
    double value(int first, int second) const {
        return values[static_cast<std::size_t>(first) * grid.shape[second_axis()] + second];
    }
    /// Returns the value of the sample nearest to a point.
    double value_near(const Vec3& point) const;
};

/// The side of the largest square slice, which takes 2 GB.
inline constexpr int largest_slice = 16'384;

/// Throws Error if a slice across `axis` would have more samples than a square of side `largest_slice`.
void require_slice_fits(const Grid& grid, int axis);

/// Samples the plane on which coordinate `axis` equals `at`, in line with the grid's centres.
Slice slice(const CsgNode& csg, const Grid& grid, int axis, double at, const SampleOptions& options = {});

}  // namespace soapwire

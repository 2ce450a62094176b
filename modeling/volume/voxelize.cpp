#include "modeling/volume/voxelize.h"

#include "modeling/common/parallel.h"
#include "modeling/common/progress_relay.h"
#include "modeling/csg/csg_sampling.h"
#include "modeling/volume/pieces.h"

namespace soapwire {
namespace {

/// A column can take as little as a few nanoseconds, so a checkpoint follows only this many.
constexpr int columns_per_checkpoint = 64;

/// The coordinates of a lattice, cut into slabs along x or y.
struct Slabs {
    explicit Slabs(const Grid& grid) : ticks{grid.centres(0), grid.centres(1), grid.centres(2)} {}

    std::size_t count() const { return (ticks[axis].size() + slab_rows - 1) / slab_rows; }

    Run rows(std::size_t slab) const {
        const int begin = static_cast<int>(slab) * slab_rows;
        return {begin, std::min(begin + slab_rows, static_cast<int>(ticks[axis].size()))};
    }

    /// Calls `visit(columns, column, i)` for each column of a slab, in C order.
    template <class Visit>
    void for_each_column(const CsgNode& csg, std::size_t slab, gwn::Evaluation evaluation, const Checkpoint& checkpoint,
                         Visit visit) const {
        const Run own = rows(slab);
        gwn::Lattice lattice{gwn::Ticks(ticks[0]), gwn::Ticks(ticks[1]), gwn::Ticks(ticks[2])};
        (axis == 0 ? lattice.x : lattice.y) =
            gwn::Ticks(std::span(ticks[axis]).subspan(own.begin, own.end - own.begin));
        CsgColumns columns(csg, lattice, evaluation);
        for (int column = 0; column < lattice.columns(); ++column) {
            if (column % columns_per_checkpoint == 0 || evaluation.method == Method::arrangement) {
                checkpoint();
            }
            visit(columns, column, (axis == 0 ? own.begin : 0) + column / lattice.y.size());
        }
    }

    std::array<std::vector<double>, 3> ticks;
    /// The axis that is cut.
    int axis = 0;
};

}  // namespace

Volume voxelize(const CsgNode& csg, const Grid& grid, const SampleOptions& options) {
    const Slabs slabs(grid);
    Volume volume(grid);
    ProgressRelay relay(options.progress);
    for_each_index(slabs.count(), relay.progress(), [&](std::size_t slab) {
        gwn::Runs runs;
        slabs.for_each_column(csg, slab, options.evaluation, relay.checkpoint(),
                              [&](CsgColumns& columns, int column, int i) {
                                  columns.inside(column, runs);
                                  volume.add_column(i, runs);
                              });
    });
    if (csg.crumb_volume > 0) {
        return without_crumbs_or_bubbles(volume, csg.crumb_volume / grid.edges().prod());
    }
    return volume;
}

Volume sample_field(const CsgNode& csg, const Grid& grid, const std::function<void(const FieldSlab&)>& receive,
                    const SampleOptions& options) {
    const Slabs slabs(grid);
    Volume volume(grid);
    ProgressRelay relay(options.progress);
    for_each_in_order(slabs.count(), relay.progress(), [&](std::size_t slab) {
        FieldSlab field{slabs.rows(slab), {}};
        field.values.reserve(grid.size() / grid.shape[0] * (field.rows.end - field.rows.begin));
        gwn::Runs runs;
        slabs.for_each_column(csg, slab, options.evaluation, relay.checkpoint(),
                              [&](CsgColumns& columns, int column, int i) {
                                  const std::span<const double> values = columns.values(column);
                                  field.values.insert(field.values.end(), values.begin(), values.end());
                                  gwn::threshold(values, runs);
                                  volume.add_column(i, runs);
                              });
        return [&receive, done = std::move(field)] { receive(done); };
    });
    return volume;
}

double Slice::value_near(const Vec3& point) const {
    const auto nearest = [&](int along) {
        return static_cast<int>(
            std::clamp((point[along] - grid.origin[along]) / grid.edges()[along], 0.0, grid.shape[along] - 1.0));
    };
    return value(nearest(first_axis()), nearest(second_axis()));
}

void require_slice_fits(const Grid& grid, int axis) {
    if (grid.size() / grid.shape[axis] > std::int64_t{largest_slice} * largest_slice) {
        throw Error(fmt::format("the slice would pass the limit of {0} x {0} samples", largest_slice));
    }
}

Slice slice(const CsgNode& csg, const Grid& grid, int axis, double at, const SampleOptions& options) {
    require_slice_fits(grid, axis);
    Slabs slabs(grid);
    slabs.ticks[axis] = {at};
    slabs.axis = axis == 0 ? 1 : 0;
    const std::size_t row_size = slabs.ticks[1 - slabs.axis].size() * slabs.ticks[2].size();
    Slice result{grid, axis, at, std::vector<double>(slabs.ticks[slabs.axis].size() * row_size)};
    ProgressRelay relay(options.progress);
    for_each_index(slabs.count(), relay.progress(), [&](std::size_t slab) {
        double* out = &result.values[slabs.rows(slab).begin * row_size];
        slabs.for_each_column(csg, slab, options.evaluation, relay.checkpoint(),
                              [&](CsgColumns& columns, int column, int /*i*/) {
                                  out = std::ranges::copy(columns.values(column), out).out;
                              });
    });
    return result;
}

}  // namespace soapwire

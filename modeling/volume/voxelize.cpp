#include "modeling/volume/voxelize.h"

#include <atomic>
#include <map>

#include "modeling/common/parallel.h"
#include "modeling/common/progress_relay.h"
#include "modeling/csg/csg_sampling.h"
#include "modeling/volume/pieces.h"

namespace soapwire {
namespace {

/// A column can take as little as a few nanoseconds, so a checkpoint follows only this many.
constexpr int columns_per_checkpoint = 64;

/// `has_more_runs` looks at one slab in this many before it judges whether to go on.
constexpr std::size_t surveying_passes = 64;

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
        CsgColumns columns(csg, lattice, evaluation, [&](const CsgNode& node) -> CsgColumns::KnownRuns {
            const auto shape = known.find(&node);
            if (shape == known.end()) {
                return {};
            }
            return [&volume = shape->second, own](int column) {
                const int width = volume.grid().shape[1];
                return volume.column(own.begin + column / width, column % width);
            };
        });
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
    /// The voxels of those nodes of the tree that are known beforehand. There are none unless the lattice is the
    /// grid's.
    std::map<const CsgNode*, Volume> known;
};

Volume voxels_of(const CsgNode& csg, const Grid& grid, const Slabs& slabs, const SampleOptions& options) {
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
    return volume;
}

void gather_shapes_with_crumbs(const CsgNode& csg, std::vector<const CsgNode*>& shapes) {
    if (csg.crumb_volume > 0) {
        shapes.push_back(&csg);
        return;
    }
    std::ranges::for_each(csg.operands, [&](const CsgNode& operand) { gather_shapes_with_crumbs(operand, shapes); });
}

/// Voxelizes each of some shapes on its own, and takes out its crumbs and bubbles.
std::map<const CsgNode*, Volume> cleaned_voxels(std::span<const CsgNode* const> shapes, const Grid& grid,
                                                const SampleOptions& options) {
    const Slabs slabs(grid);
    const Box3 region(grid.bounds().min() - grid.edges(), grid.bounds().max() + grid.edges());
    std::map<const CsgNode*, Volume> volumes;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        const CsgNode& shape = *shapes[i];
        const Volume whole =
            voxels_of(shape, grid, slabs, {options.evaluation, nth_share(options.progress, i, shapes.size())});
        volumes.emplace(&shape, without_crumbs_or_bubbles(whole, shape.crumb_volume / grid.edges().prod(),
                                                          !region.contains(shape.bounds)));
    }
    return volumes;
}

/// Gives `slabs` the voxels of the shapes that have crumbs, in this share of the progress if there are any. Returns the
/// options for the rest of the work.
SampleOptions clean_shapes(const CsgNode& csg, const Grid& grid, const SampleOptions& options, double share,
                           Slabs& slabs) {
    std::vector<const CsgNode*> shapes;
    gather_shapes_with_crumbs(csg, shapes);
    if (shapes.empty()) {
        return options;
    }
    // A field's looser evaluation is for its values. Which voxels are inside is always decided exactly.
    const Method method = options.evaluation.method == Method::arrangement ? Method::arrangement : Method::one_shot;
    slabs.known = cleaned_voxels(shapes, grid, {method, share_of(options.progress, 0, share)});
    return {options.evaluation, share_of(options.progress, share, 1)};
}

}  // namespace

Volume voxelize(const CsgNode& csg, const Grid& grid, const SampleOptions& options) {
    Slabs slabs(grid);
    const bool is_one_shape = csg.crumb_volume > 0;
    const SampleOptions rest = clean_shapes(csg, grid, options, is_one_shape ? 1 : 0.9, slabs);
    return is_one_shape ? std::move(slabs.known.at(&csg)) : voxels_of(csg, grid, slabs, rest);
}

bool has_more_runs(const CsgNode& csg, const Grid& grid, std::size_t limit, const Checkpoint& checkpoint) {
    const Slabs slabs(grid);
    std::atomic<std::size_t> count = 0;
    for (std::size_t pass = 0; pass < surveying_passes && count * surveying_passes >= limit * pass; ++pass) {
        for_each_index((slabs.count() + surveying_passes - 1) / surveying_passes, {}, [&](std::size_t n) {
            const std::size_t slab = n * surveying_passes + pass;
            if (slab < slabs.count() && count <= limit) {
                gwn::Runs runs;
                std::size_t own = 0;
                slabs.for_each_column(csg, slab, Method::one_shot, checkpoint,
                                      [&](CsgColumns& columns, int column, int /*i*/) {
                                          columns.inside(column, runs);
                                          own += runs.size();
                                      });
                count += own;
            }
        });
    }
    return count > limit;
}

Volume sample_field(const CsgNode& csg, const Grid& grid, const std::function<void(const FieldSlab&)>& receive,
                    const SampleOptions& options) {
    Slabs slabs(grid);
    const SampleOptions rest = clean_shapes(csg, grid, options, 0.1, slabs);
    Volume volume(grid);
    ProgressRelay relay(rest.progress);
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

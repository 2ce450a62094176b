#include "modeling/volume/planar_sampling.h"

#include "modeling/common/parallel.h"

namespace soapwire {

Box3 bounds_of(const PlanarWinding& outline) {
    const Box2& box = outline.bounds();
    return {Vec3(box.min().x(), box.min().y(), 0), Vec3(box.max().x(), box.max().y(), 0)};
}

std::vector<double> winding_numbers(const PlanarWinding& outline, std::span<const Vec3> points,
                                    const Progress& progress) {
    std::vector<double> values(points.size());
    for_each_batch(points.size(), 256, progress, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            values[i] = outline.winding_number(points[i].head<2>());
        }
    });
    return values;
}

Slice slice(const PlanarWinding& outline, const Grid& grid, const Progress& progress) {
    require_slice_fits(grid, 2);
    const std::vector<double> x = grid.centres(0);
    const auto rows = static_cast<std::size_t>(grid.shape[1]);
    Slice result{grid, 2, 0, std::vector<double>(x.size() * rows), true};
    for_each_batch(rows, slab_rows, progress, [&](std::size_t begin, std::size_t end) {
        std::vector<double> values(x.size());
        for (std::size_t j = begin; j < end; ++j) {
            outline.row(gwn::Ticks(x), grid.centre(1, static_cast<int>(j)), values);
            for (std::size_t i = 0; i < x.size(); ++i) {
                result.values[i * rows + j] = values[i];
            }
        }
    });
    return result;
}

}  // namespace soapwire

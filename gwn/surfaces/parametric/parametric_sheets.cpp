#include "gwn/surfaces/parametric/parametric_sheets.h"

#include <algorithm>

#include "gwn/reference/sos_sheet.h"
#include "gwn/surfaces/parametric/trimmed_cells.h"

namespace soapwire::gwn {

namespace {

/// The rims take this part of the tolerance, as the curves of a sketch do.
constexpr double rim_share = 0.25;
/// How closely the cells that bound the roots follow a surface, as a share of the model's size.
constexpr double cell_share = 5e-4;

/// Cuts a grid into triangles. A cell with more points on the rim than its corners is a fan about its middle.
PatchCells grid_cells(const SurfaceMap& map, const SurfaceGrid& grid, const std::vector<CellCorner>& rim) {
    PatchCells cells{{rim, {}}, {rim.size()}, {}, true};
    const auto add = [&](const Vec2& uv) {
        cells.vertices.push_back({uv, map(uv).position});
        return cells.vertices.size() - 1;
    };
    const std::size_t rows = grid[1].size();
    std::vector<std::size_t> at(grid[0].size() * rows, rim.size());
    for (std::size_t k = 0; k < rim.size(); ++k) {
        const auto u = std::ranges::lower_bound(grid[0], rim[k].uv.x());
        const auto v = std::ranges::lower_bound(grid[1], rim[k].uv.y());
        if (Vec2(*u, *v) == rim[k].uv) {
            at[(u - grid[0].begin()) * rows + (v - grid[1].begin())] = k;
        }
    }
    for (std::size_t k = 0; k < at.size(); ++k) {
        at[k] = at[k] < rim.size() ? at[k] : add({grid[0][k / rows], grid[1][k % rows]});
    }
    for (std::size_t k = 0; k + rows < at.size(); k += k % rows + 2 == rows ? 2 : 1) {
        const std::array quad{at[k], at[k + rows], at[k + rows + 1], at[k + 1]};
        std::vector<std::size_t> outline;
        for (int side = 0; side < 4; ++side) {
            const std::size_t to = quad[(side + 1) % 4];
            outline.push_back(quad[side]);
            while (std::max(quad[side], to) < rim.size() && (outline.back() + 1) % rim.size() != to) {
                outline.push_back(outline.back() + 1);
            }
        }
        if (outline.size() == 4) {
            cells.triangles.insert(cells.triangles.end(), {make_triangle(quad[0], quad[1], quad[2]),
                                                           make_triangle(quad[0], quad[2], quad[3])});
            continue;
        }
        const std::size_t middle = add((cells.vertices[quad[0]].uv + cells.vertices[quad[2]].uv) / 2);
        for (std::size_t i = 0; i < outline.size(); ++i) {
            cells.triangles.push_back(make_triangle(middle, outline[i], outline[(i + 1) % outline.size()]));
        }
    }
    return cells;
}

}  // namespace

OrientedSurface make_oriented_surface(std::span<const ParametricSurface> surfaces, const ParametricOptions& options,
                                      std::size_t* clashes) {
    if (surfaces.empty()) {
        return {};
    }
    ChordTolerance leeway{rim_share * options.tolerance, options.model};
    for (std::size_t i = 0; options.model.isEmpty() && i < surfaces.size(); ++i) {
        leeway.model.extend(sampled_bounds(surfaces[i], even_grid(surfaces[i], 8)));
    }
    const ChordTolerance cell_leeway{std::max(leeway.share, cell_share), leeway.model};
    std::vector<SurfaceGrid> grids;
    for (const ParametricSurface& surface : surfaces) {
        options.checkpoint();
        grids.push_back(fitted_grid(surface, cell_leeway));
    }
    Stitching stitching = stitch(surfaces, grids, leeway);
    const double contact = contact_distance(leeway.model);
    std::vector<std::shared_ptr<const Sheet>> sheets;
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
        options.checkpoint();
        const SurfaceMap& map = surfaces[i].map;
        sheets.push_back(std::make_shared<const PatchSheet>(
            map,
            surfaces[i].trims.empty() ? grid_cells(map, grids[i], stitching.rims[i].corners)
                                      : trimmed_cells(map, grids[i], stitching.rims[i], cell_leeway),
            contact));
    }
    for (const auto& [i, triangle] : options.exact) {
        sheets.at(i) = std::make_shared<const SosSheet>(triangle, stitching.rims.at(i).corners, sheets.at(i));
    }
    if (clashes != nullptr) {
        *clashes = stitching.sum.clashes;
    }
    return {std::move(sheets), std::move(stitching.sum.boundary), contact};
}

}  // namespace soapwire::gwn

#include "gwn/surfaces/parametric/trimmed_cells.h"

#include <numeric>

#include "geometry/domain_mesh.h"

namespace soapwire::gwn {

namespace {

constexpr std::size_t most_inner_vertices = 1 << 16;
/// Two triangles cover at most this many cells of the grid, so that no bump hides between their edges.
constexpr double most_grid_cells_covered = 8;
/// An edge strays from its chord by at most this share of its length, so that a small fillet is nearly quadratic too,
/// unless it is within the second share of the leeway.
constexpr double most_edge_sag = 0.08;
constexpr double negligible_leeway = 1.0 / 16;

/// Fills groups of a surface's rims with triangles.
class RimFiller {
public:
    RimFiller(const SurfaceMap& map, const SurfaceGrid& grid, const SurfaceRims& rims, const ChordTolerance& leeway)
        : map_(map),
          leeway_(leeway),
          origin_(grid[0].front(), grid[1].front()),
          cells_{{rims.corners, {}}, static_cast<const RimNumbering&>(rims), {}, true, rims.bends} {
        const Vec2 counts(grid[0].size() - 1, grid[1].size() - 1);
        scale_ = (counts / counts.maxCoeff()).cwiseQuotient(Vec2(grid[0].back(), grid[1].back()) - origin_);
        cell_side_ = 1 / counts.maxCoeff();
    }

    /// The numbers of the corners of the rim that starts at `first`.
    std::vector<std::size_t> rim_at(std::size_t first) const {
        std::vector<std::size_t> corners(cells_.rim_of(first).second - first);
        std::iota(corners.begin(), corners.end(), first);
        return corners;
    }

    Polygon polygon(const std::vector<std::size_t>& rim) const {
        Polygon result;
        std::ranges::transform(rim, std::back_inserter(result),
                               [&](std::size_t i) { return stretched(cells_.vertices[i].uv); });
        return result;
    }

    /// Fills an outline with its holes. If they cross, or a hole has no outline, each is filled alone, and a hole's
    /// triangles face backwards so that they cancel what they cover.
    void fill(const std::vector<std::vector<std::size_t>>& rims) {
        if (rims.size() > 1 && try_to_fill(rims, false)) {
            return;
        }
        for (std::vector<std::size_t> rim : rims) {
            const bool is_hole = signed_area(polygon(rim)) < 0;
            if (is_hole) {
                std::ranges::reverse(rim);
            }
            if (!try_to_fill({rim}, is_hole)) {
                throw std::invalid_argument("a surface's trimming loop cannot be filled");
            }
        }
    }

    PatchCells take() { return std::move(cells_); }

private:
    Vec2 stretched(const Vec2& uv) const { return (uv - origin_).cwiseProduct(scale_); }
    CellCorner corner(const DomainVertex& vertex) const {
        return {origin_ + vertex.uv.cwiseQuotient(scale_), vertex.position};
    }

    std::optional<DomainVertex> split(const InnerEdge& inner) const {
        const CellEdge edge = CellEdge::measure(map_, corner(inner.from), corner(inner.to));
        const Vec3 chord = inner.to.position - inner.from.position;
        const double stray = (edge.middle - inner.from.position - chord / 2).norm() + edge.skew.norm() / 4;
        const double leeway = leeway_.at(edge.middle);
        const double length = (inner.to.uv - inner.from.uv).norm();
        const bool is_large = inner.area > most_grid_cells_covered * cell_side_ * cell_side_ && length > 2 * cell_side_;
        // A corner that is off the surface makes its edges stray however short they are.
        const bool strays = length > cell_side_ / 64 &&
                            stray > std::clamp(most_edge_sag * chord.norm(), negligible_leeway * leeway, leeway);
        return is_large || strays ? std::optional(DomainVertex{(inner.from.uv + inner.to.uv) / 2, edge.middle})
                                  : std::nullopt;
    }

    bool try_to_fill(const std::vector<std::vector<std::size_t>>& rims, bool backwards) {
        DomainMesh mesh;
        std::vector<std::size_t> numbers;
        for (const std::vector<std::size_t>& rim : rims) {
            if (!numbers.empty()) {
                mesh.rim_starts.push_back(numbers.size());
            }
            numbers.insert(numbers.end(), rim.begin(), rim.end());
        }
        for (const std::size_t i : numbers) {
            mesh.vertices.push_back({stretched(cells_.vertices[i].uv), cells_.vertices[i].position});
        }
        mesh.rim_size = numbers.size();
        if (!fill_domain(
                mesh, [&](const InnerEdge& edge) { return split(edge); }, most_inner_vertices)) {
            return false;
        }
        for (std::size_t i = mesh.rim_size; i < mesh.vertices.size(); ++i) {
            numbers.push_back(cells_.vertices.size());
            cells_.vertices.push_back(corner(mesh.vertices[i]));
        }
        for (const auto& [a, b, c] : mesh.triangles) {
            cells_.triangles.push_back(
                make_triangle(numbers[a], numbers[backwards ? c : b], numbers[backwards ? b : c]));
        }
        return true;
    }

    const SurfaceMap& map_;
    const ChordTolerance& leeway_;
    /// The stretched domain is `(uv - origin_) * scale_`, in which the grid's cells are about squares of `cell_side_`.
    Vec2 origin_;
    Vec2 scale_;
    double cell_side_ = 0;
    PatchCells cells_;
};

}  // namespace

PatchCells trimmed_cells(const SurfaceMap& map, const SurfaceGrid& grid, const SurfaceRims& rims,
                         const ChordTolerance& leeway) {
    RimFiller filler(map, grid, rims, leeway);
    std::vector<std::vector<std::size_t>> by_area;
    for (std::size_t first = 0; first < rims.rim_size; first = rims.rim_of(first).second) {
        by_area.push_back(filler.rim_at(first));
    }
    const auto area = [&](const std::vector<std::size_t>& rim) { return signed_area(filler.polygon(rim)); };
    std::ranges::stable_sort(by_area, std::greater(), area);
    // Each group is an outline and its holes. A hole goes to the smallest outline around it.
    std::vector<std::vector<std::vector<std::size_t>>> groups;
    for (const std::vector<std::size_t>& rim : by_area) {
        const Polygon own = filler.polygon(rim);
        const auto surrounds = [&](const auto& group) {
            const Polygon outline = filler.polygon(group.front());
            return signed_area(outline) > -signed_area(own) && encloses(outline, (own[0] + own[1]) / 2);
        };
        const auto host =
            signed_area(own) < 0 ? std::find_if(groups.rbegin(), groups.rend(), surrounds) : groups.rend();
        (host == groups.rend() ? groups.emplace_back() : *host).push_back(rim);
    }
    std::ranges::for_each(groups, [&](const auto& group) { filler.fill(group); });
    return filler.take();
}

}  // namespace soapwire::gwn

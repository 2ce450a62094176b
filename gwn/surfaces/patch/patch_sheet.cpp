#include "gwn/surfaces/patch/patch_sheet.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "gwn/surfaces/patch/cell_hits.h"
#include "gwn/surfaces/patch/cell_search.h"

namespace soapwire::gwn {

namespace {

/// The surface over a triangle of the domain whose sides are parabolas, as a map of the unit triangle. Such a triangle
/// is called an isoparametric element.
struct BentTriangle {
    const SurfaceMap& map;
    std::array<Vec2, 3> corners;
    std::array<Vec2, 3> bends;

    SurfacePoint operator()(const Vec2& weights) const {
        const double u = weights.x();
        const double v = weights.y();
        const double w = 1 - u - v;
        Eigen::Matrix2d slopes;
        slopes << corners[1] - corners[0] + 4 * ((w - u) * bends[0] + v * (bends[1] - bends[2])),
            corners[2] - corners[0] + 4 * ((w - v) * bends[2] + u * (bends[1] - bends[0]));
        const SurfacePoint point = map(w * corners[0] + u * corners[1] + v * corners[2] +
                                       4 * (w * u * bends[0] + u * v * bends[1] + v * w * bends[2]));
        return {point.position, point.derivative * slopes};
    }
};

}  // namespace

PatchSheet::PatchSheet(SurfaceMap map, PatchCells cells, double contact)
    : map_(std::move(map)), contact_(contact), corners_(std::move(cells.vertices)) {
    edges_.push_back({Vec3::Zero(), Vec3::Zero(), true});
    bends_.resize(cells.rim_bends.empty() ? 0 : 1, Vec2::Zero());
    add_triangles(cells);
    add_rim_slivers(cells);
    index_cells();
}

std::shared_ptr<const Sheet> PatchSheet::moved(const Affine& transform, double contact) const {
    // For a mirror image the domain is mirrored too, so that the reversed triangles are anticlockwise in it.
    const bool mirrors = transform.linear().determinant() < 0;
    const Eigen::DiagonalMatrix<double, 2> turn(mirrors ? -1 : 1, 1);
    auto result = std::make_shared<PatchSheet>(*this);
    result->contact_ = contact;
    if (map_) {
        result->map_ = [map = map_, transform, turn](const Vec2& uv) {
            const SurfacePoint point = map(turn * uv);
            return SurfacePoint{transform * point.position, transform.linear() * point.derivative * turn};
        };
    }
    for (CellCorner& corner : result->corners_) {
        corner = {turn * corner.uv, transform * corner.position};
    }
    for (Vec2& bend : result->bends_) {
        bend = turn * bend;
    }
    for (CellEdge& edge : result->edges_) {
        edge = {transform * edge.middle, transform.linear() * edge.skew, edge.straight, edge.on_rim};
    }
    for (std::size_t i = 0; mirrors && i < triangles_.size(); ++i) {
        std::swap(result->triangles_[i].corners[1], result->triangles_[i].corners[2]);
        std::swap(result->triangles_[i].edges[0], result->triangles_[i].edges[2]);
    }
    result->index_cells();
    return result;
}

void PatchSheet::for_each_box(const std::function<void(const Box3&)>& visit) const {
    for (const CellIndices& triangle : triangles_) {
        visit(CellBounds(cell(triangle), contact_).box());
    }
}

void PatchSheet::index_cells() {
    bounds_.setEmpty();
    std::vector<Box2> boxes;
    boxes.reserve(triangles_.size());
    for_each_box([&](const Box3& box) {
        bounds_.extend(box);
        boxes.push_back(footprint(box));
    });
    index_ = BoxIndex(boxes);
}

void PatchSheet::add_triangles(const PatchCells& cells) {
    std::unordered_map<std::size_t, std::uint32_t> measured;
    for (const auto& corners : cells.triangles) {
        CellIndices triangle{};
        for (int i = 0; i < 3; ++i) {
            const std::size_t from = corners[i];
            const std::size_t to = corners[(i + 1) % 3];
            triangle.corners[i] = static_cast<std::uint32_t>(from);
            const bool on_rim = from < cells.rim_size && to == cells.next_on_rim(from);
            if (!map_ || (on_rim && !cells.has_curved_rim)) {
                continue;
            }
            const std::size_t key = std::min(from, to) * corners_.size() + std::max(from, to);
            const auto [entry, is_new] = measured.try_emplace(key, edges_.size());
            if (is_new) {
                const Vec2 bend = on_rim && !cells.rim_bends.empty() ? cells.rim_bends[from] : Vec2::Zero();
                edges_.push_back(CellEdge::measure(map_, corners_[from], corners_[to], bend));
                bends_.resize(cells.rim_bends.empty() ? 0 : edges_.size(), bend);
                edges_.back().on_rim = on_rim;
            }
            triangle.edges[i] = entry->second;
        }
        triangles_.push_back(triangle);
    }
}

// A fan with next to no area joins each divided segment of the rim to the undivided one that the neighbours see.
void PatchSheet::add_rim_slivers(const PatchCells& cells) {
    for (std::size_t i = 0; i < cells.loop_points.size(); ++i) {
        const auto first = static_cast<std::uint32_t>(cells.loop_points[i]);
        const std::size_t last = i + 1 < cells.loop_points.size() ? cells.loop_points[i + 1] : cells.rim_size;
        for (std::uint32_t between = first + 1; between < last; ++between) {
            const auto next = static_cast<std::uint32_t>(cells.next_on_rim(between));
            triangles_.push_back({{first, next, between}, {}});
        }
    }
}

Cell PatchSheet::cell(const CellIndices& triangle) const {
    Cell result;
    for (int i = 0; i < 3; ++i) {
        const CellCorner& from = corners_[triangle.corners[i]];
        const CellEdge& edge = edges_[triangle.edges[i]];
        result.corners[i] = from;
        result.edges[i] = edge.straight ? CellEdge::chord(from, corners_[triangle.corners[(i + 1) % 3]]) : edge;
    }
    return result;
}

template <class Visit>
void PatchSheet::visit_cell(const CellIndices& triangle, const Visit& visit) const {
    Cell own = cell(triangle);
    if (bends_.empty() || std::ranges::all_of(triangle.edges, [&](std::uint32_t i) { return bends_[i].isZero(0); })) {
        visit(map_, own);
        return;
    }
    BentTriangle bent{map_, {}, {}};
    for (int i = 0; i < 3; ++i) {
        bent.corners[i] = std::exchange(own.corners[i].uv, Vec2(i == 1 ? 1 : 0, i == 2 ? 1 : 0));
        bent.bends[i] = bends_[triangle.edges[i]];
    }
    visit(SurfaceMap(std::cref(bent)), own);
}

void PatchSheet::find_hits(const Lattice& lattice, std::vector<LineHit>& hits) const {
    for (const std::size_t i : index_.overlapping(lattice.footprint())) {
        visit_cell(triangles_[i],
                   [&](const SurfaceMap& map, const Cell& own) { find_cell_hits(map, own, lattice, contact_, hits); });
    }
}

void PatchSheet::cross(const Lattice& lattice, Hits& hits) const {
    for (const std::size_t i : index_.overlapping(lattice.footprint())) {
        visit_cell(triangles_[i],
                   [&](const SurfaceMap& map, const Cell& own) { cross_cell(map, own, lattice, contact_, hits); });
    }
}

}  // namespace soapwire::gwn

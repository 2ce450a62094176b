#include "gwn/surfaces/patch/cell_search.h"

#include <algorithm>

#include "gwn/predicates.h"
#include "gwn/surfaces/patch/cell_root.h"

namespace soapwire::gwn {
namespace {

/// A smooth cell's bulge falls to a quarter with each split and reaches the contact distance long before this.
constexpr int max_depth = 24;

/// A split costs up to 9 evaluations and settles three lines in four, so for more lines it is cheaper than their roots.
constexpr std::size_t most_roots = 12;

/// A child's bulge is held to this share of its parent's, so that noise in the map cannot multiply the work.
constexpr double bulge_decay = 0.75;

/// The children of a cell whose first edge has shrunk to a pole, as in `child_corners`. That edge stays whole, since
/// halving it would double the cells around the pole at every level.
constexpr std::array<std::array<int, 3>, 3> pole_child_corners{{{0, 1, 4}, {0, 4, 5}, {2, 5, 4}}};

/// The edges between the middles of a cell's edges. Two children have each, in opposite directions.
using InnerEdges = std::array<std::optional<CellEdge>, 3>;

/// The crossings of one lattice with cells of one patch.
class CellSearch {
public:
    CellSearch(const SurfaceMap& map, const Lattice& lattice, double contact, Hits& hits)
        : map_(map), lattice_(lattice), contact_(contact), hits_(hits) {}

    void cross(const Cell& cell) {
        const CellBounds bounds(cell, contact_);
        std::vector<int> undecided;
        const Run rows = lattice_.x.within(bounds.box().min().x(), bounds.box().max().x());
        for (int i = rows.begin; i < rows.end; ++i) {
            const Interval across = bounds.row(lattice_.x[i]);
            const Run lines = lattice_.y.within(across.low, across.high);
            for (int j = lines.begin; j < lines.end; ++j) {
                if (!decide(cell, bounds, lattice_.column(i, j), {lattice_.x[i], lattice_.y[j]}, 0)) {
                    undecided.push_back(lattice_.column(i, j));
                }
            }
        }
        resolve(cell, bounds, std::move(undecided), 0);
    }

private:
    /// Reports what one line does in a cell, or returns false if its bounds cannot tell.
    bool decide(const Cell& cell, const CellBounds& bounds, int column, const Vec2& line, int depth) {
        const Interval heights = bounds.heights(line);
        // Even with no heights the corners are asked, so that the counts never depend on the bounds.
        const Run samples = heights.empty() ? Run{} : lattice_.z.within(heights.low, heights.high);
        if (samples.empty() || bounds.bulge() <= contact_ || depth == max_depth) {
            add_flat(cell.corners[0].position, cell.corners[1].position, cell.corners[2].position, column, line);
            add_contact(column, samples, bounds.normal());
            return true;
        }
        return false;
    }

    /// Reports the lines that have a sample within the cell's bounds: by their roots, or by its children.
    void resolve(const Cell& cell, const CellBounds& bounds, std::vector<int> columns, int depth) {
        if (columns.size() <= most_roots) {
            std::erase_if(columns, [&](int column) { return add_root(cell, bounds, column); });
        }
        split(cell, bounds.bulge(), columns, depth + 1);
    }

    bool add_root(const Cell& cell, const CellBounds& bounds, int column) {
        const Vec2 line = lattice_.line(column);
        if (!bounds.crossed_once(line)) {
            return false;
        }
        auto root = newton_root(map_, cell, line, lattice_.z, contact_);
        if (!root) {
            root = hybrid_root(map_, cell, line, lattice_.z, contact_);
        }
        if (root) {
            hits_.crossings.push_back({column, root->samples.begin, bounds.normal().z() > 0 ? 1 : -1});
            add_contact(column, root->samples, root->normal);
        }
        return root.has_value();
    }

    bool is_pole(const Cell& cell, int edge) const {
        const Vec3& middle = cell.edges[edge].middle;
        const auto is_near = [&](int corner) { return (cell.corners[corner].position - middle).norm() <= contact_; };
        return is_near(edge) && is_near((edge + 1) % 3) && !is_near((edge + 2) % 3);
    }

    void split(Cell cell, double bulge, const std::vector<int>& columns, int depth) {
        if (columns.empty()) {
            return;
        }
        bool has_pole = false;
        for (int i = 0; i < 3 && !has_pole; ++i) {
            has_pole = is_pole(cell, i);
            if (has_pole) {
                std::rotate(cell.corners.begin(), cell.corners.begin() + i, cell.corners.end());
                std::rotate(cell.edges.begin(), cell.edges.begin() + i, cell.edges.end());
            }
        }
        std::array<CellCorner, 6> points;
        for (int i = 0; i < 3; ++i) {
            const CellCorner& from = cell.corners[i];
            const CellCorner& to = cell.corners[(i + 1) % 3];
            points[i] = from;
            points[3 + i] = {(from.uv + to.uv) / 2, cell.edges[i].middle};
            if (has_pole && i == 0) {
                continue;
            }
            for (const int column : columns) {
                add_flat(from.position, to.position, cell.edges[i].middle, column, lattice_.line(column));
            }
            if (cell.edges[i].on_rim) {
                touch_sliver(Cell::flat(from.position, to.position, cell.edges[i].middle), columns);
            }
        }
        InnerEdges inner;
        using Children = std::span<const std::array<int, 3>>;
        for (const auto& indices : has_pole ? Children(pole_child_corners) : Children(child_corners)) {
            Cell child;
            for (int i = 0; i < 3; ++i) {
                child.corners[i] = points[indices[i]];
                child.edges[i] = CellEdge::chord(points[indices[i]], points[indices[(i + 1) % 3]]);
            }
            // Measuring the edges is the cost, so first see whether the parent's bulge lets any sample near.
            const std::vector<int> near = undecided(child, CellBounds(child, bulge + contact_), columns);
            if (!near.empty()) {
                measure_edges(cell, indices, inner, child);
                // At the pole the bulge only halves. There is one such child, so it may go as deep as it needs.
                descend(child, bulge * bulge_decay, near, indices == pole_child_corners[0] ? depth - 1 : depth);
            }
        }
    }

    /// Inside a patch, a sliver and its neighbour's cancel to the last bit. Across a seam they do so only to rounding.
    void touch_sliver(const Cell& sliver, const std::vector<int>& columns) {
        const CellBounds bounds(sliver, contact_);
        for (const int column : columns) {
            if (const Interval heights = bounds.heights(lattice_.line(column)); !heights.empty()) {
                add_contact(column, lattice_.z.within(heights.low, heights.high), bounds.normal());
            }
        }
    }

    /// Reports the columns that have no sample in `bounds`, and returns the others.
    std::vector<int> undecided(const Cell& cell, const CellBounds& bounds, const std::vector<int>& columns) {
        std::vector<int> near;
        for (const int column : columns) {
            const Vec2 line = lattice_.line(column);
            const Interval heights = bounds.heights(line);
            if (heights.empty() || lattice_.z.within(heights.low, heights.high).empty()) {
                add_flat(cell.corners[0].position, cell.corners[1].position, cell.corners[2].position, column, line);
            } else {
                near.push_back(column);
            }
        }
        return near;
    }

    void measure_edges(const Cell& parent, const std::array<int, 3>& indices, InnerEdges& inner, Cell& child) const {
        for (int i = 0; i < 3; ++i) {
            const int next = (i + 1) % 3;
            const auto [low, high] = std::minmax(indices[i], indices[next]);
            const CellEdge& whole = parent.edges[high < 3 ? 0 : high - 3];
            const bool is_on_edge = low < 3 && (high < 3 || low != (high + 2) % 3);
            if (low >= 3) {
                std::optional<CellEdge>& shared = inner[low + high - 7];
                shared = shared ? CellEdge{shared->middle, -shared->skew, false}
                                : CellEdge::measure(map_, child.corners[i], child.corners[next]);
                child.edges[i] = *shared;
            } else if (!is_on_edge || !whole.straight) {
                child.edges[i] = CellEdge::measure(map_, child.corners[i], child.corners[next]);
                child.edges[i].on_rim = is_on_edge && whole.on_rim;
            }
        }
    }

    void descend(const Cell& cell, double max_bulge, std::vector<int> columns, int depth) {
        const CellBounds bounds(cell, contact_, max_bulge);
        std::erase_if(columns, [&](int column) { return decide(cell, bounds, column, lattice_.line(column), depth); });
        resolve(cell, bounds, std::move(columns), depth);
    }

    void add_flat(const Vec3& a, const Vec3& b, const Vec3& c, int column, const Vec2& line) {
        const TriangleCrossing crossing = cross_triangle(a, b, c, line);
        if (crossing.sign != 0) {
            hits_.crossings.push_back({column, lattice_.z.count_below(crossing.z), crossing.sign});
        }
    }

    void add_contact(int column, Run samples, const Vec3& normal) {
        if (!samples.empty() && !normal.isZero()) {
            hits_.contacts.push_back({column, samples, normal});
        }
    }

    const SurfaceMap& map_;
    const Lattice& lattice_;
    double contact_;
    Hits& hits_;
};

}  // namespace

void cross_cell(const SurfaceMap& map, const Cell& cell, const Lattice& lattice, double contact, Hits& hits) {
    CellSearch(map, lattice, contact, hits).cross(cell);
}

}  // namespace soapwire::gwn

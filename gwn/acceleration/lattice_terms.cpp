#include "gwn/acceleration/lattice_terms.h"

#include <algorithm>

namespace soapwire::gwn {
namespace {

/// A tile has this many lines each way, which share their bounds on the boundary term.
constexpr int tile_side = 8;

/// Shorter columns would leave most of the vector unit idle, so their samples are taken as scattered.
constexpr int shortest_column = 8;

/// From this accuracy on, the tree of a long boundary is faster than FarField.
constexpr double least_tree_accuracy = 1e-4;

std::vector<double> scattered_terms(const IndexedBoundary& boundary, const Lattice& lattice, double accuracy) {
    std::vector<Vec3> points;
    for (int column = 0; column < lattice.columns(); ++column) {
        const Vec2 line = lattice.line(column);
        std::ranges::for_each(lattice.z.values(), [&](double z) { points.emplace_back(line.x(), line.y(), z); });
    }
    std::vector<double> terms(points.size());
    boundary.terms(points, accuracy, terms);
    return terms;
}

Ticks tile_ticks(const Ticks& all, int first) {
    return Ticks(all.values().subspan(first, std::min(tile_side, all.size() - first)));
}

}  // namespace

void LatticeTerms::values(int column, double accuracy, std::span<double> terms) {
    const Boundary& polygons = boundary_.polygons();
    if (polygons.empty()) {
        std::ranges::fill(terms, 0);
    } else if (lattice_.z.size() < shortest_column) {
        if (scattered_.empty()) {
            scattered_ = scattered_terms(boundary_, lattice_, accuracy);
        }
        std::copy_n(&scattered_[column * terms.size()], terms.size(), terms.begin());
    } else if (accuracy < FarField::accuracy) {
        view_.look(polygons, boundary_.size(), lattice_.line(column));
        boundary_term(view_, lattice_.z.values(), terms);
    } else if (const auto [tile, own] = tile_of(column); accuracy >= least_tree_accuracy && boundary_.is_long()) {
        if (tile.terms.empty()) {
            tile.terms = scattered_terms(boundary_, tile.lattice, accuracy);
        }
        std::copy_n(&tile.terms[own * terms.size()], terms.size(), terms.begin());
    } else {
        view_.look(polygons, boundary_.size(), lattice_.line(column));
        if (!far_field_) {
            far_field_.emplace(polygons, boundary_.size(), lattice_.z);
        }
        if (tile.plan.empty()) {
            tile.plan = far_field_->plan(tile.lattice.footprint());
        }
        far_field_->evaluate(tile.plan, view_, terms);
    }
}

std::span<const RoundedRange> LatticeTerms::rounded(int column) {
    if (boundary_.edges() == 0) {
        everywhere_ = {{0, lattice_.z.size()}, 0};
        return {&everywhere_, 1};
    }
    const auto [tile, own] = tile_of(column);
    if (!tile.rounded) {
        tile.rounded.emplace(boundary_, tile.lattice);
    }
    return (*tile.rounded)[own];
}

std::pair<LatticeTerms::Tile&, int> LatticeTerms::tile_of(int column) {
    for (int i = 0, end = tiles_.empty() ? lattice_.x.size() : 0; i < end; i += tile_side) {
        for (int j = 0; j < lattice_.y.size(); j += tile_side) {
            tiles_.push_back({{tile_ticks(lattice_.x, i), tile_ticks(lattice_.y, j), lattice_.z}});
        }
    }
    const auto [i, j] = std::div(column, lattice_.y.size());
    Tile& tile = tiles_[i / tile_side * ((lattice_.y.size() + tile_side - 1) / tile_side) + j / tile_side];
    return {tile, tile.lattice.column(i % tile_side, j % tile_side)};
}

}  // namespace soapwire::gwn

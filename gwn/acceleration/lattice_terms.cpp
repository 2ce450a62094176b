#include "gwn/acceleration/lattice_terms.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "gwn/runs.h"

namespace soapwire::gwn {
namespace {

/// A tile has this many lines each way, which share their bounds on the boundary term.
constexpr int tile_side = 8;

/// Shorter columns would leave most of the vector unit idle, so their samples are taken as scattered.
constexpr int shortest_column = 8;

int round_term(double term) {
    const double whole = std::floor(term);
    return static_cast<int>(whole) + static_cast<int>(is_inside(term - whole));
}

}  // namespace

LatticeTerms::LatticeTerms(const Boundary& boundary, double size, const Lattice& lattice)
    : boundary_(boundary), size_(size), lattice_(lattice) {}

void LatticeTerms::exact(int column, std::span<double> terms) {
    if (boundary_.empty()) {
        std::ranges::fill(terms, 0);
        return;
    }
    if (lattice_.z.size() >= shortest_column) {
        view_.look(boundary_, size_, lattice_.line(column));
        boundary_term(view_, lattice_.z.values(), terms);
        return;
    }
    if (scattered_.empty()) {
        std::vector<Vec3> points;
        for (int i = 0; i < lattice_.columns() * lattice_.z.size(); ++i) {
            const Vec2 line = lattice_.line(i / lattice_.z.size());
            points.emplace_back(line.x(), line.y(), lattice_.z[i % lattice_.z.size()]);
        }
        scattered_.resize(points.size());
        boundary_terms(boundary_, size_, points, scattered_);
    }
    std::copy_n(&scattered_[column * terms.size()], terms.size(), terms.begin());
}

void LatticeTerms::interpolated(int column, std::span<double> terms) {
    if (boundary_.empty() || lattice_.z.size() < shortest_column) {
        exact(column, terms);
        return;
    }
    view_.look(boundary_, size_, lattice_.line(column));
    if (!far_field_) {
        far_field_.emplace(boundary_, size_, lattice_.z);
    }
    Tile& tile = tile_of(column);
    if (tile.plan.empty()) {
        tile.plan = far_field_->plan(tile.lines);
    }
    far_field_->evaluate(tile.plan, view_, terms);
}

std::span<const SampleRange> LatticeTerms::rounded(int column) {
    if (boundary_.empty()) {
        rounded_.assign(1, {{0, lattice_.z.size()}, SampleRange::Kind::known, 0});
        return rounded_;
    }
    Tile& tile = tile_of(column);
    if (tile.term_bounds.empty()) {
        tile.term_bounds = bound_boundary_term(boundary_, size_, tile.lines, lattice_.z);
    }
    sift(tile.term_bounds, lattice_.line(column));
    if (heights_.empty()) {
        return rounded_;
    }
    view_.look(boundary_, size_, lattice_.line(column));
    sampled_.resize(heights_.size());
    boundary_term(view_, heights_, sampled_);
    auto term = sampled_.begin();
    for (SampleRange& stretch : rounded_) {
        if (std::exchange(stretch.kind, SampleRange::Kind::known) != SampleRange::Kind::known) {
            stretch.rounded = round_term(*term++);
        }
    }
    return rounded_;
}

void LatticeTerms::sift(const std::vector<BoundaryTermBounds>& term_bounds, const Vec2& line) {
    rounded_.clear();
    heights_.clear();
    const auto add = [&](const SampleRange& stretch) {
        if (stretch.kind != SampleRange::Kind::known) {
            heights_.push_back(lattice_.z[stretch.samples.begin]);
        } else if (!rounded_.empty() && rounded_.back().is_like(stretch)) {
            rounded_.back().samples.end = stretch.samples.end;
            return;
        }
        rounded_.push_back(stretch);
    };
    for (const auto& [stretch, tangent] : term_bounds) {
        if (stretch.kind != SampleRange::Kind::uncertain) {
            add(stretch);
            continue;
        }
        for (int k = stretch.samples.begin; k < stretch.samples.end; ++k) {
            const std::optional<int> whole =
                tangent ? tangent->rounded({line.x(), line.y(), lattice_.z[k]}) : std::nullopt;
            add({{k, k + 1}, whole ? SampleRange::Kind::known : SampleRange::Kind::uncertain, whole.value_or(0)});
        }
    }
}

LatticeTerms::Tile& LatticeTerms::tile_of(int column) {
    const int i = column / lattice_.y.size() / tile_side * tile_side;
    const int j = column % lattice_.y.size() / tile_side * tile_side;
    const std::size_t place = i / tile_side * ((lattice_.y.size() + tile_side - 1) / tile_side) + j / tile_side;
    tiles_.resize(std::max(tiles_.size(), place + 1));
    if (tiles_[place].lines.isEmpty()) {
        tiles_[place].lines = {Vec2(lattice_.x[i], lattice_.y[j]),
                               Vec2(lattice_.x[std::min(i + tile_side, lattice_.x.size()) - 1],
                                    lattice_.y[std::min(j + tile_side, lattice_.y.size()) - 1])};
    }
    return tiles_[place];
}

}  // namespace soapwire::gwn

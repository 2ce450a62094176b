#include "gwn/acceleration/rounded_tile.h"

#include "gwn/acceleration/boundary_term_bounds.h"
#include "gwn/runs.h"

namespace soapwire::gwn {

namespace {

int round_term(double term) {
    const double whole = std::floor(term);
    return static_cast<int>(whole) + static_cast<int>(is_inside(term - whole));
}

/// A range of samples, and how its rounded term follows from that of the sample above it.
struct ColumnLink {
    Run samples;
    /// The step from the sample above, or nothing if the range's top sample must be evaluated.
    std::optional<int> step;
};

/// Appends the links of one line, from the top down. `top` is the rounded term of its top sample, if that is known.
void link_column(std::span<const BoundaryTermBounds> term_bounds, const Vec2& line, const Ticks& z,
                 std::optional<int> top, std::vector<ColumnLink>& links) {
    const auto add = [&](Run samples, std::optional<int> step) {
        if (samples.end == z.size()) {
            links.push_back({samples, top});
        } else if (step == 0) {
            links.back().samples.begin = samples.begin;
        } else {
            links.push_back({samples, step});
        }
    };
    for (const BoundaryTermBounds& bounds : term_bounds) {
        if (bounds.is_steady) {
            add(bounds.samples, 0);
            continue;
        }
        const auto linear = [&](int k) {
            return bounds.tangent && k < z.size() ? bounds.tangent->rounded({line.x(), line.y(), z[k]}) : std::nullopt;
        };
        std::optional<int> above = linear(bounds.samples.end);
        for (int k = bounds.samples.end - 1; k >= bounds.samples.begin; --k) {
            const std::optional<int> own = linear(k);
            add({k, k + 1}, own && above ? std::optional(*own - *above) : std::nullopt);
            above = own;
        }
    }
}

/// The rounded term of the top sample of all the columns, if the boundary is not above any and the term is steady
/// there.
std::optional<int> shared_top(const IndexedBoundary& boundary, const Lattice& tile, const BoundaryTermBounds& highest) {
    const BoundaryTree& tree = boundary.tree(roughest_accuracy);
    const Box2 lines = tile.footprint();
    const double z = tile.z[tile.z.size() - 1];
    const Box3 face(Vec3(lines.min().x(), lines.min().y(), z), Vec3(lines.max().x(), lines.max().y(), z));
    if (!highest.is_steady || tree.passes_over({tree.scale() * face.min(), tree.scale() * face.max()})) {
        return {};
    }
    double term = 0;
    boundary.terms({&face.min(), 1}, roughest_accuracy, {&term, 1});
    return round_term(term);
}

}  // namespace

RoundedTile::RoundedTile(const IndexedBoundary& boundary, const Lattice& tile) {
    const std::vector<BoundaryTermBounds> term_bounds =
        bound_boundary_term(boundary.tree(roughest_accuracy), tile.footprint(), tile.z);
    const std::optional<int> top = shared_top(boundary, tile, term_bounds.front());
    if (top && term_bounds.size() == 1) {
        ranges_.push_back({{0, tile.z.size()}, *top});
        return;
    }
    std::vector<ColumnLink> links;
    std::vector<Vec3> points;
    for (int column = 0; column < tile.columns(); ++column) {
        const Vec2 line = tile.line(column);
        const std::size_t first = links.size();
        link_column(term_bounds, line, tile.z, top, links);
        for (const ColumnLink& link : std::span(links).subspan(first)) {
            if (!link.step) {
                points.emplace_back(line.x(), line.y(), tile.z[link.samples.end - 1]);
            }
        }
    }
    std::vector<double> terms(points.size());
    boundary.terms(points, roughest_accuracy, terms);
    auto term = terms.begin();
    starts_.push_back(0);
    for (const auto& [samples, step] : links) {
        const bool is_top = samples.end == tile.z.size();
        const bool is_tie = !step && round_term(*term) != -round_term(-*term);
        const int rounded = step ? *step + (is_top ? 0 : ranges_.back().rounded) : round_term(*term++);
        if (!is_top && rounded == ranges_.back().rounded && is_tie == ranges_.back().is_tie) {
            ranges_.back().samples.begin = samples.begin;
        } else {
            ranges_.push_back({samples, rounded, is_tie});
        }
        if (samples.begin == 0) {
            std::reverse(ranges_.begin() + static_cast<std::ptrdiff_t>(starts_.back()), ranges_.end());
            starts_.push_back(ranges_.size());
        }
    }
}

}  // namespace soapwire::gwn

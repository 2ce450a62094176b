#include "gwn/acceleration/indexed_boundary.h"

#include <mutex>
#include <optional>

#include "gwn/acceleration/paired_edges.h"
#include "gwn/acceleration/tree_terms.h"

namespace soapwire::gwn {

namespace {

/// At full accuracy, fewer edges are summed directly. Where a large error is allowed, the second limit holds.
constexpr std::size_t least_long_edges = 256;
constexpr std::size_t least_approximated_edges = 48;
/// Below this tolerance even thin loops must be summed exactly, so pairing would only make more edges.
constexpr double least_paired_tolerance = 1e-6;
/// An allowance for rounding, far above that of any kernel.
constexpr double rounding_margin = 1e-8;
/// A term that is too near to a half is computed again with this share of its error.
constexpr double tightening = 1.0 / 64;

}  // namespace

struct IndexedBoundary::Shared {
    Boundary polygons;
    std::once_flag flattened;
    Paths paths;
    /// The tree of the edges as they are, and that of the paired edges.
    std::array<std::once_flag, 2> built;
    std::array<std::optional<BoundaryTree>, 2> trees;
};

IndexedBoundary::IndexedBoundary(Boundary polygons, double size)
    : shared_(std::make_shared<Shared>()), size_(size), edges_(edge_count(polygons)) {
    shared_->polygons = std::move(polygons);
}

const Boundary& IndexedBoundary::polygons() const {
    return shared_->polygons;
}

bool IndexedBoundary::is_long() const {
    return edges_ >= least_long_edges;
}

const BoundaryTree& IndexedBoundary::tree(double tolerance) const {
    const bool pairs = is_long() && tolerance >= least_paired_tolerance;
    std::optional<BoundaryTree>& own = shared_->trees[pairs ? 1 : 0];
    std::call_once(shared_->built[pairs ? 1 : 0], [&] {
        Paths paths = to_paths(polygons(), unit_scale(size_));
        if (pairs) {
            paths = with_paired_edges(std::move(paths));
        }
        own.emplace(std::move(paths), unit_scale(size_));
    });
    return *own;
}

void IndexedBoundary::terms(std::span<const Vec3> points, double accuracy, std::span<double> result) const {
    // A part of the full accuracy is left for rounding.
    const double tolerance = std::min(accuracy, roughest_accuracy) - full_accuracy / 8;
    if (edges_ == 0) {
        std::ranges::fill(result, 0);
    } else if (tolerance >= least_paired_tolerance
                   ? edges_ >= least_approximated_edges
                   : tolerance > 0 && is_long() && points.size() >= 4 * least_expanded_points(tolerance)) {
        terms_from_tree(points, tolerance, result);
    } else {
        direct_terms(points, result);
    }
}

void IndexedBoundary::direct_terms(std::span<const Vec3> points, std::span<double> result) const {
    std::call_once(shared_->flattened, [&] { shared_->paths = to_paths(polygons(), unit_scale(size_)); });
    boundary_terms(polygons(), shared_->paths, size_, points, result);
}

void IndexedBoundary::terms_from_tree(std::span<const Vec3> points, double tolerance, std::span<double> result) const {
    std::vector<double> errors(points.size());
    estimate_terms(tree(tolerance), points, tolerance, result, errors);
    std::vector<std::size_t> doubtful;
    std::vector<Vec3> places;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!(std::abs(result[i] - std::floor(result[i]) - 0.5) > errors[i] + rounding_margin)) {
            doubtful.push_back(i);
            places.push_back(points[i]);
        }
    }
    if (doubtful.empty()) {
        return;
    }
    std::vector<double> closer(places.size());
    if (tightening * tolerance >= least_paired_tolerance) {
        terms_from_tree(places, tightening * tolerance, closer);
    } else {
        direct_terms(places, closer);
    }
    for (std::size_t i = 0; i < doubtful.size(); ++i) {
        result[doubtful[i]] = closer[i];
    }
}

}  // namespace soapwire::gwn

#include "gwn/acceleration/tree_terms.h"

#include "geometry/point_split.h"
#include "gwn/acceleration/local_expansion.h"
#include "gwn/acceleration/tree_cut.h"

namespace soapwire::gwn {

namespace {

/// So many points share a cut. Below `least_cut_tolerance` a cut can leave out little, so it is made for more.
constexpr std::size_t most_cut_points = 64;
constexpr std::size_t most_exact_cut_points = 512;
constexpr double least_cut_tolerance = 1e-7;
/// Above this tolerance a cut leaves out so much that an expansion gains nothing.
constexpr double most_expanded_tolerance = 0.05;
/// An expansion needs this many points for each of its samples.
constexpr double points_per_sample = 2;
/// A smaller box can take more, so unless it is the last chance an expansion must save this many times its cost.
constexpr double least_early_gain = 6;
/// The shares of the remaining tolerance that go to the truncation of an early expansion, to that of a last one, and to
/// the cut that either is sampled on.
constexpr double early_truncation_share = 0.12;
constexpr double last_truncation_share = 0.4;
constexpr double sampling_share = 0.06;
/// The places of the samples are rounded. Relative to the box, that may move them by this share of the tolerance.
constexpr double rounding_share = 1e-3;
/// No cap that comes within this many radii of an expansion's centre is worth trying.
constexpr double least_expanded_distance = 1.5;
/// The samples are known but for whole numbers, so the caps of one expansion must have less solid angle than a half.
constexpr double most_expanded_angle = 0.45;

int expansion_order(double tolerance) {
    return static_cast<int>(std::clamp(4 - 1.7 * std::log10(tolerance), 2.0, double{LocalExpansion::highest_order}));
}

/// Sorts pieces into those whose loops an expansion can take, and the rest.
class FarSplit {
public:
    FarSplit(const BoundaryTree& tree, const Box3& box, int order)
        : tree_(tree),
          box_(box),
          radius_(box.diagonal().norm() / 2),
          order_(order),
          factor_((order + 2) * LocalExpansion::error_factor(order)) {}

    /// Sorts the pieces afresh, and returns the sum of the far ones' errors.
    double sort(std::span<const TreePiece> pieces, double allowance) {
        near.clear();
        far.clear();
        allowance_ = allowance;
        error_ = angle_ = 0;
        std::ranges::for_each(pieces, [&](const TreePiece& piece) { add(piece); });
        return error_;
    }

    std::vector<TreePiece> near;
    std::vector<TreePiece> far;

private:
    void add(const TreePiece& piece) {
        const BoundaryTree::Node& node = tree_.nodes()[piece.node];
        if (!piece.is_chord && take(node)) {
            far.push_back(piece);
            if (node.is_chain) {
                near.push_back({piece.node, true});
            }
        } else if (piece.is_chord || node.children == 0 ||
                   (node.multipole.centre - box_.center()).norm() + node.radius < least_expanded_distance * radius_) {
            near.push_back(piece);
        } else {
            add({node.children});
            add({node.children + 1});
        }
    }

    bool take(const BoundaryTree::Node& node) {
        const double distance = node.box.exteriorDistance(box_.center());
        if (distance <= least_expanded_distance * radius_ || is_over(node.box, box_)) {
            return false;
        }
        // The term of degree n is at most (n + 1) area radius^n / distance^(n+2).
        const double angle = node.area / ((distance - radius_) * (distance - radius_));
        double error = factor_ * angle;
        double power = radius_ / distance;
        for (int left = order_ + 1; left > 0; left /= 2, power *= power) {
            error *= left % 2 == 1 ? power : 1;
        }
        if (!(error <= allowance_ && angle_ + angle <= most_expanded_angle)) {
            return false;
        }
        error_ += error;
        angle_ += angle;
        return true;
    }

    const BoundaryTree& tree_;
    Box3 box_;
    double radius_;
    int order_;
    double factor_;
    double allowance_ = 0;
    double error_ = 0;
    double angle_ = 0;
};

class TermEstimator {
public:
    TermEstimator(const BoundaryTree& tree, double tolerance, std::span<double> terms, std::span<double> errors)
        : tree_(tree),
          tolerance_(tolerance),
          order_(expansion_order(tolerance)),
          least_points_(least_expanded_points(tolerance)),
          terms_(terms),
          errors_(errors),
          cut_(tree),
          far_cut_(tree) {}

    /// Adds the pieces' terms at the points, whose terms so far may be off by `error`.
    void add(std::span<NumberedPoint> points, std::span<const TreePiece> pieces, double error) {
        const Box3 box = bounds_of(points);
        std::vector<TreePiece> near;
        if (points.size() >= least_points_ && tolerance_ < most_expanded_tolerance &&
            rounding_error(box) < rounding_share * tolerance_ * box.diagonal().norm() &&
            expand(points, box, pieces, near, error)) {
            pieces = near;
        }
        const std::size_t lower =
            points.size() > (tolerance_ < least_cut_tolerance ? most_exact_cut_points : most_cut_points)
                ? split_points(points, box)
                : 0;
        if (lower > 0 && lower < points.size()) {
            add(points.first(lower), pieces, error);
            add(points.subspan(lower), pieces, error);
            return;
        }
        cut_.cut(pieces, box, tolerance_ - error, TreeCut::Purpose::terms);
        gather(points);
        cut_.evaluate(places_, values_);
        scatter(points);
        std::ranges::for_each(points,
                              [&](const NumberedPoint& point) { errors_[point.number] = error + cut_.error(); });
    }

private:
    /// Adds the far pieces by an expansion, if that is faster. It then lists the others in `near`, and raises `error`.
    bool expand(std::span<const NumberedPoint> points, const Box3& box, std::span<const TreePiece> pieces,
                std::vector<TreePiece>& near, double& error) {
        const bool is_last = points.size() < 2 * least_points_;
        const double share = (is_last ? last_truncation_share : early_truncation_share) * (tolerance_ - error);
        FarSplit split(tree_, box, order_);
        const double truncation =
            split_budget_.fit(share, [&](double allowance) { return split.sort(pieces, allowance); });
        far_cut_.cut(split.far, box, sampling_share * (tolerance_ - error), TreeCut::Purpose::loops);
        const std::vector<Vec3>& directions = LocalExpansion::directions(order_);
        const double gain =
            far_cut_.cost() * (1 - static_cast<double>(directions.size()) / static_cast<double>(points.size()));
        // Measured in edges, as the gain is.
        const double cost = 8 + 0.2 * (order_ + 1) * (order_ + 1);
        if (gain < (is_last ? 1 : least_early_gain) * cost) {
            return false;
        }
        const double radius = box.diagonal().norm() / 2;
        places_.resize(directions.size());
        values_.resize(directions.size());
        std::ranges::transform(directions, places_.begin(),
                               [&](const Vec3& direction) -> Vec3 { return box.center() + radius * direction; });
        far_cut_.evaluate(places_, values_);
        std::ranges::for_each(values_, [](double& value) { value -= std::round(value); });
        const LocalExpansion expansion = LocalExpansion::fit(order_, box.center(), radius, values_);
        gather(points);
        expansion_terms(expansion, places_, values_);
        scatter(points);
        near = std::move(split.near);
        error += truncation + far_cut_.error();
        return true;
    }

    void gather(std::span<const NumberedPoint> points) {
        places_.resize(points.size());
        values_.resize(points.size());
        std::ranges::transform(points, places_.begin(), &NumberedPoint::place);
    }

    void scatter(std::span<const NumberedPoint> points) {
        for (std::size_t i = 0; i < points.size(); ++i) {
            terms_[points[i].number] += values_[i];
        }
    }

    const BoundaryTree& tree_;
    double tolerance_;
    int order_;
    std::size_t least_points_;
    std::span<double> terms_;
    std::span<double> errors_;
    TreeCut cut_;
    TreeCut far_cut_;
    ErrorBudget split_budget_;
    std::vector<Vec3> places_;
    std::vector<double> values_;
};

}  // namespace

std::size_t least_expanded_points(double tolerance) {
    const int order = expansion_order(tolerance);
    return static_cast<std::size_t>(points_per_sample * (order + 1) * (2 * order + 1));
}

void estimate_terms(const BoundaryTree& tree, std::span<const Vec3> points, double tolerance, std::span<double> terms,
                    std::span<double> errors) {
    std::vector<NumberedPoint> numbered(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        numbered[i] = {tree.scale() * points[i], i};
    }
    std::ranges::fill(terms, 0);
    const TreePiece root;
    if (!points.empty()) {
        TermEstimator(tree, tolerance, terms, errors).add(numbered, {&root, 1}, 0);
    }
}

}  // namespace soapwire::gwn

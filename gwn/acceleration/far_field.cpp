#include "gwn/acceleration/far_field.h"

#include <numbers>

namespace soapwire::gwn {

namespace {

/// A range of no more samples is evaluated at each of them.
constexpr int longest_plain_range = 32;
/// What ρ^-n may be for a boundary of ten times the model's size. A longer one gets less in proportion.
constexpr double interpolation_share = 6e-8;
/// Values this near to a whole number and a half are recomputed. The margin is far above the interpolation's error.
constexpr double doubtful_margin = 1e-5;

}  // namespace

FarField::FarField(const Boundary& boundary, double size, const Ticks& z) : boundary_(boundary), z_(z) {
    double length = 0;
    for (const std::vector<Vec3>& polygon : boundary) {
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            length += (polygon[(i + 1) % polygon.size()] - polygon[i]).norm();
        }
    }
    const double rho = std::pow(std::max(length / size / 10, 1.0) / interpolation_share, 1.0 / nodes);
    least_reach_ = (rho + 1 / rho) / 2;

    ranges_.push_back({{0, z.size()}, 0, {}, {}});
    for (std::size_t i = 0; i < ranges_.size(); ++i) {
        const auto [begin, end] = ranges_[i].samples;
        if (end - begin <= longest_plain_range) {
            continue;
        }
        Range& range = ranges_[i];
        range.halves = ranges_.size();
        range.weights.resize(end - begin, nodes);
        for (int n = 0; n < nodes; ++n) {
            // The barycentric formula.
            const double angle = std::numbers::pi * (n + 0.5) / nodes;
            range.heights[n] = std::lerp(z[begin], z[end - 1], (1 - std::cos(angle)) / 2);
            for (int k = begin; k < end; ++k) {
                const double gap = (z[k] - range.heights[n]) / (z[end - 1] - z[begin]);
                range.weights(k - begin, n) = (n % 2 == 0 ? 1 : -1) * std::sin(angle) / (gap != 0 ? gap : 1e-100);
            }
        }
        range.weights.array().colwise() /= range.weights.rowwise().sum().array().eval();
        const int cut = begin + (end - begin + 8) / 16 * 8;
        ranges_.insert(ranges_.end(), {{{begin, cut}, 0, {}, {}}, {{cut, end}, 0, {}, {}}});
    }
}

FarField::Plan FarField::plan(const Box2& tile) const {
    std::vector<SeenEdge> edges;
    int vertex = 0;
    for (const std::vector<Vec3>& polygon : boundary_) {
        const Vec3* from = &polygon.back();
        for (const Vec3& to : polygon) {
            const Box3 box = Box3(*from).extend(to);
            edges.push_back({++vertex, tile.squaredExteriorDistance(footprint(box)), box.min().z(), box.max().z()});
            from = &to;
        }
        ++vertex;
    }
    Plan result(ranges_.size());
    assign(0, edges, result);
    return result;
}

void FarField::assign(std::size_t range, const std::vector<SeenEdge>& edges, Plan& plan) const {
    const double bottom = z_[ranges_[range].samples.begin];
    const double top = z_[ranges_[range].samples.end - 1];
    const std::size_t halves = ranges_[range].halves;
    std::vector<SeenEdge> near;
    std::vector<Run>& chains = plan[range];
    for (const SeenEdge& edge : edges) {
        const double height = std::clamp((bottom + top) / 2, edge.low, edge.high);
        const auto reach = [&](double end) { return std::sqrt(edge.squared_aside + (height - end) * (height - end)); };
        if (halves != 0 && reach(bottom) + reach(top) < least_reach_ * (top - bottom)) {
            near.push_back(edge);
        } else if (!chains.empty() && chains.back().end == edge.vertex) {
            ++chains.back().end;
        } else {
            chains.push_back({edge.vertex - 1, edge.vertex + 1});
        }
    }
    if (!near.empty()) {
        assign(halves, near, plan);
        assign(halves + 1, near, plan);
    }
}

void FarField::evaluate(const Plan& plan, const BoundaryView& view, std::span<double> result) const {
    std::ranges::fill(result, 0);
    Eigen::Matrix<double, longest_plain_range, 1> terms;
    for (std::size_t i = 0; i < ranges_.size(); ++i) {
        if (plan[i].empty()) {
            continue;
        }
        const Range& range = ranges_[i];
        const int count = range.samples.end - range.samples.begin;
        Eigen::Map<Eigen::VectorXd> sums(&result[range.samples.begin], count);
        if (range.halves == 0) {
            boundary_term(view, plan[i], z_.values().subspan(range.samples.begin, count),
                          {terms.data(), longest_plain_range});
            sums += terms.head(count);
        } else {
            boundary_term(view, plan[i], range.heights, {terms.data(), nodes});
            sums += range.weights.lazyProduct(terms.head<nodes>());
        }
    }
    for (int k = 0; k < z_.size(); ++k) {
        if (std::abs(std::abs(result[k] - static_cast<int>(result[k])) - 0.5) < doubtful_margin) {
            boundary_term(view, z_.values().subspan(k, 1), result.subspan(k, 1));
        }
    }
}

}  // namespace soapwire::gwn

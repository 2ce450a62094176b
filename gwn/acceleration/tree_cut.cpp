#include "gwn/acceleration/tree_cut.h"

#include "geometry/segment.h"

namespace soapwire::gwn {

namespace {

constexpr std::uint32_t no_vertex = -1;
/// A variation is not worth bounding over more edges.
constexpr std::size_t most_varying_vertices = 512;
/// A cap gets no multipole if it takes at most this share of the allowance without one.
constexpr double negligible_allowance = 0.25;

}  // namespace

bool TreeCut::cut(std::span<const TreePiece> pieces, const Box3& box, double tolerance, Purpose purpose) {
    box_ = box;
    box_radius_ = box.diagonal().norm() / 2;
    purpose_ = purpose;
    bool is_finished = false;
    ErrorBudget budget = budget_;
    budget.fit(tolerance, [&](double allowance) {
        allowance_ = allowance;
        error_ = 0;
        paths_.clear();
        reached_ = no_vertex;
        multipoles_.clear();
        is_finished = std::ranges::all_of(pieces, [&](const TreePiece& piece) { return add(piece); });
        return is_finished ? error_ : 0;
    });
    budget_ = is_finished ? budget : budget_;
    return is_finished;
}

bool TreeCut::add(const TreePiece& piece) {
    const BoundaryTree::Node& node = tree_.nodes()[piece.node];
    if (piece.is_chord) {
        add_chord(node);
        return true;
    }
    if (purpose_ != Purpose::loops || !node.is_chain) {
        return add_node(node);
    }
    const std::size_t before = paths_.size();
    reached_ = no_vertex;
    add_node(node);
    paths_.push_back({paths_[before].place, true});
    // A chord there and back is nothing.
    paths_.resize(paths_.size() == before + 3 ? before : paths_.size());
    return true;
}

bool TreeCut::add_node(const BoundaryTree::Node& node) {
    if (approximate(node)) {
        if (node.is_chain) {
            add_chord(node);
        }
        return true;
    }
    if (node.children != 0) {
        return add_node(tree_.nodes()[node.children]) && add_node(tree_.nodes()[node.children + 1]);
    }
    const Paths& all = tree_.paths();
    for (std::uint32_t i = node.first + 1; purpose_ == Purpose::variation && i <= node.last; ++i) {
        if (paths_.size() > most_varying_vertices ||
            (all[i].draws && distance_to_segment<Vec3>(box_.center(), all[i - 1].place, all[i].place) <= box_radius_)) {
            return false;
        }
    }
    lead_to(node);
    paths_.insert(paths_.end(), all.begin() + node.first + 1, all.begin() + node.last + 1);
    return true;
}

bool TreeCut::approximate(const BoundaryTree::Node& node) {
    const double squared_gap =
        (node.box.min() - box_.max()).cwiseMax(box_.min() - node.box.max()).cwiseMax(0).squaredNorm();
    if (squared_gap == 0 || (purpose_ == Purpose::terms && is_over(node.box, box_))) {
        return false;
    }
    // A cap's solid angle is at most its area over the squared distance.
    double whole = node.area / squared_gap;
    if (whole > negligible_allowance * allowance_) {
        const Vec3& centre = node.multipole.centre;
        const double distance = (centre - box_.max()).cwiseMax(box_.min() - centre).cwiseMax(0).norm();
        const double near = 1 / distance;
        const double clear = distance - node.radius;
        // The term of degree n is at most n ∫ |s|^(n-1) / distance^(n+1), and those above 2 add up to less than this.
        const double remainder = clear > 0 ? 3 * node.spread * near * near / (clear * clear) : HUGE_VAL;
        const double dipole = node.dipole_size * near * near;
        const double quadrupole = node.quadrupole_size * near * near * near;
        const double error =
            remainder + (purpose_ == Purpose::variation ? box_radius_ * near * (2 * dipole + 3 * quadrupole) : 0);
        whole = std::min(whole, dipole + quadrupole + remainder);
        if (error <= allowance_ && error < whole && whole > negligible_allowance * allowance_) {
            multipoles_.push_back(&node.multipole);
            error_ += error;
            return true;
        }
    }
    if (whole <= allowance_) {
        error_ += whole;
    }
    return whole <= allowance_;
}

void TreeCut::add_chord(const BoundaryTree::Node& node) {
    lead_to(node);
    paths_.push_back(tree_.paths()[node.last]);
}

void TreeCut::lead_to(const BoundaryTree::Node& node) {
    if (reached_ != node.first) {
        paths_.push_back({tree_.paths()[node.first].place, false});
    }
    reached_ = node.last;
}

void TreeCut::evaluate(std::span<const Vec3> points, std::span<double> terms) {
    path_terms(paths_, points, terms);
    if (!multipoles_.empty()) {
        far_terms_.resize(points.size());
        multipole_terms(multipoles_, points, far_terms_);
        std::ranges::transform(far_terms_, terms, terms.begin(), std::plus());
    }
}

}  // namespace soapwire::gwn

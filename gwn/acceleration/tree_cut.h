#pragma once

#include "gwn/acceleration/boundary_tree.h"
#include "gwn/acceleration/error_budget.h"

namespace soapwire::gwn {

/// A node of a BoundaryTree that is yet to be summed, or only its chord.
struct TreePiece {
    std::uint32_t node = 0;
    bool is_chord = false;
};

/// A cheap stand-in for some of a boundary, as seen from within one box: closed paths of near edges and chords, and
/// multipoles for what the chords and far polygons leave out. Caps that are negligible have no multipole.
class TreeCut {
public:
    enum class Purpose {
        terms,      ///< To evaluate the boundary term. Whatever is above the box is then exact.
        loops,      ///< To evaluate, but for a whole number, the term of the pieces less their chords.
        variation,  ///< To evaluate the term, but for a whole number, with the multipoles taken at the box's centre
                    ///< alone.
    };

    /// The tree must outlive this object, which keeps its memory from one use to the next.
    explicit TreeCut(const BoundaryTree& tree) : tree_(tree) {}

    /// Makes the cut of some pieces for the points of `box`, which is in the tree's units. The pieces of a polygon must
    /// come in order. For a variation, it returns false if edges come so near or are so many that they bound nothing.
    bool cut(std::span<const TreePiece> pieces, const Box3& box, double tolerance, Purpose purpose);

    const Paths& paths() const { return paths_; }
    /// The proven bound on the error, which is within the tolerance.
    double error() const { return error_; }
    /// The cost for each point, in edges.
    double cost() const { return static_cast<double>(paths_.size() + 2 * multipoles_.size()); }

    void evaluate(std::span<const Vec3> points, std::span<double> terms);

private:
    bool add(const TreePiece& piece);
    bool add_node(const BoundaryTree::Node& node);
    bool approximate(const BoundaryTree::Node& node);
    void add_chord(const BoundaryTree::Node& node);
    /// Makes a node's first vertex the last of the paths.
    void lead_to(const BoundaryTree::Node& node);

    const BoundaryTree& tree_;
    Box3 box_;
    double box_radius_ = 0;
    Purpose purpose_ = Purpose::terms;
    ErrorBudget budget_;
    double allowance_ = 0;
    double error_ = 0;
    Paths paths_;
    /// The vertex of the tree that the paths end at.
    std::uint32_t reached_ = 0;
    std::vector<const Multipole*> multipoles_;
    std::vector<double> far_terms_;
};

}  // namespace soapwire::gwn

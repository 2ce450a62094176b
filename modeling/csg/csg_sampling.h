#pragma once

#include <optional>

#include "modeling/csg/csg_tree.h"

// Evaluates the winding number of a CSG tree, at scattered points and along the columns of a lattice.
namespace soapwire {

double winding_number(const CsgNode& csg, const Vec3& point, Method method = Method::one_shot);

/// Computes the winding numbers at many scattered points, in parallel.
std::vector<double> winding_numbers(const CsgNode& csg, std::span<const Vec3> points, gwn::Evaluation evaluation = {},
                                    const Progress& progress = {});

/// Whether `winding_numbers` costs less for each point the more of them it is given at once.
bool has_long_boundary(const CsgNode& csg);

/// Gathers the points at which a lattice's lines meet the leaves of a tree, whether or not the solid ends there.
void find_hits(const CsgNode& csg, const gwn::Lattice& lattice, std::vector<gwn::LineHit>& hits);

/// Evaluates a CSG tree on a lattice column by column, as gwn::LatticeWinding does a surface. Use one object on each
/// thread.
class CsgColumns {
public:
    /// Returns the runs of a column's points that are inside some node.
    using KnownRuns = std::function<std::span<const gwn::Run>(int column)>;
    /// Returns the runs of a node if they are known beforehand, and otherwise an empty function.
    using KnownNodes = std::function<KnownRuns(const CsgNode&)>;

    /// The tree and the lattice must outlive this object. Known runs overrule their node's winding numbers: a number
    /// on the wrong side of a half becomes 0 or 1.
    CsgColumns(const CsgNode& csg, const gwn::Lattice& lattice, gwn::Evaluation evaluation,
               const KnownNodes& known = {});

    /// Returns the winding numbers along a column. The result is valid until the next call.
    std::span<const double> values(int column);
    /// Sets `runs` to the runs of a column's points that are inside.
    void inside(int column, gwn::Runs& runs);

private:
    std::span<const double> overruled_values(int column);

    const CsgNode& csg_;
    const gwn::Lattice& lattice_;
    gwn::Evaluation evaluation_;
    KnownRuns known_runs_;
    std::optional<gwn::LatticeWinding> winding_;
    std::vector<std::vector<Padding::Span>> spans_;
    /// One for each operand. A node with known runs has one for itself instead, once its values are asked for.
    std::vector<CsgColumns> operands_;
    std::vector<double> values_;
    gwn::Runs operand_runs_;
};

}  // namespace soapwire

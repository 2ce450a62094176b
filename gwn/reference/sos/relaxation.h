#pragma once

#include <vector>

#include "gwn/reference/sos/polynomial.h"

// Finds the roots of polynomial systems by the moment form of the sum-of-squares relaxation (Lasserre, 2001), as
// Marschner, Zhang, Palmer and Solomon use it in Sum-of-Squares Geometry Processing (2021).
namespace soapwire::gwn::sos {

/// What the degree of x^i y^j is taken to be. The one that fits the equations gives the smaller relaxations.
enum class Grading {
    total,  ///< i + j, as on a triangle.
    each,   ///< The larger of i and j, as for two curves.
};

/// A polynomial system. Its roots are the points of the square from -1 to 1 at which each of `zeros` is 0, and none of
/// `positives` is negative.
struct System {
    std::vector<Polynomial> zeros;
    std::vector<Polynomial> positives;
    Grading grading = Grading::total;
};

struct Root {
    Vec2 place;
    /// The certificate of exact recovery: the second eigenvalue of the moments up to degree 2. It is 0 if they are
    /// those of one point.
    double spread = 0;
};

/// The roots found for a System, and whether they are proven to be all.
struct CertifiedRoots {
    /// A root counts as recovered exactly if its spread is below this, as in the paper.
    static constexpr double most_spread = 1e-3;

    std::vector<Root> found;
    /// Whether the last relaxation had no solution, which proves that there are no more.
    bool is_complete = false;
};

/// Finds the first root along a fixed direction, cuts it off, and repeats. Each is polished by Newton's method. Roots
/// that are not isolated leave the result incomplete.
CertifiedRoots solve(System system);

}  // namespace soapwire::gwn::sos

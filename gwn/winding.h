#pragma once

#include <span>
#include <vector>

#include "gwn/runs.h"
#include "gwn/shape.h"
#include "gwn/survey.h"

namespace soapwire::gwn {

enum class Method {
    one_shot,     ///< Crossings plus a sum over the boundary's edges.
    arrangement,  ///< The paper's spherical regions: slow, and the same to 1e-9.
};

/// The generalized winding number: 1 inside a closed shape, 0 outside, and smooth across its holes. A point on the
/// surface gets the value just behind it, so a solid includes its own faces however it is turned.
double winding_number(const Shape& shape, const Vec3& point, Method method = Method::one_shot);

/// The winding numbers of a lattice, a column at a time. All lines are crossed once, on construction. Use one object on
/// each thread; the shape and the lattice's coordinates must outlive it.
class LatticeWinding {
public:
    LatticeWinding(const Shape& shape, const Lattice& lattice, Method method = Method::one_shot);

    /// One value for each z. Valid until the next call.
    std::span<const double> values(int column);

    /// Replaces `runs` by the samples that are inside. It equals thresholding `values`, but evaluates the boundary only
    /// where the winding number is near one half.
    void inside(int column, Runs& runs);

private:
    std::span<const Crossing> crossings(int column) const;
    std::span<const Contact> contacts(int column) const;
    void step_off_surface(int column);
    const std::vector<Stretch>& tile_survey(int column);
    void round_boundary_term(int column);

    const Shape& shape_;
    Lattice lattice_;
    Method method_;
    Hits hits_;                                // By column, and crossings then by level.
    std::vector<std::size_t> first_crossing_;  // Of each column.
    BoundaryView view_;
    std::vector<double> values_;
    std::vector<std::vector<Stretch>> surveys_;  // Of each tile, once it is needed.
    std::vector<double> heights_;
    std::vector<Stretch> rounded_;  // Of one column, all known.
};

}  // namespace soapwire::gwn

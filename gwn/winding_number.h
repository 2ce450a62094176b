#pragma once

#include <span>
#include <vector>

#include "gwn/acceleration/lattice_terms.h"
#include "gwn/contact_steps.h"
#include "gwn/runs.h"

namespace soapwire::gwn {

/// The ways to compute a generalized winding number. The one-shot method is that of Martens and Bessmeltsev, One-Shot
/// Method for Computing Generalized Winding Numbers (2025), with the boundary term of gwn/boundary.h.
enum class Method {
    one_shot,      ///< Crossings plus a sum over the boundary's edges.
    arrangement,   ///< The paper's spherical regions: slow, and the same to 1e-9.
    interpolated,  ///< One-shot, with the far edges interpolated along columns: the same to 1e-6, and on the same side
                   ///< of a half.
};

/// How to compute winding numbers, and how closely.
struct Evaluation {
    Evaluation(Method how = Method::one_shot, std::optional<double> allowed = {}) : method(how), accuracy(allowed) {}

    double most_error() const {
        return accuracy.value_or(method == Method::interpolated ? FarField::accuracy : full_accuracy);
    }

    Method method;
    /// The largest error allowed, if not the method's own. A larger one is faster on long boundaries, and never moves a
    /// value across a half.
    std::optional<double> accuracy;
};

/// Computes the generalized winding number: 1 inside a closed surface, 0 outside, and smooth across its holes. A point
/// on the surface gets the value just behind it, so a solid includes its own faces however it is turned.
double winding_number(const OrientedSurface& surface, const Vec3& point, Method method = Method::one_shot);

/// Computes the winding numbers at scattered points, several times as fast as one by one. A long boundary costs
/// less the more points are given at once.
void winding_numbers(const OrientedSurface& surface, std::span<const Vec3> points, Evaluation evaluation,
                     std::span<double> values);

/// The winding numbers of a lattice, a column at a time. All lines are crossed once, on construction. Use one object on
/// each thread; the surface and the lattice's coordinates must outlive it.
class LatticeWinding {
public:
    LatticeWinding(const OrientedSurface& surface, const Lattice& lattice, Evaluation evaluation = {});

    /// Returns a column's winding numbers, one for each z. The result is valid until the next call.
    std::span<const double> values(int column);

    /// Replaces `runs` by the samples that are inside. The result equals thresholding `values`, but the boundary is
    /// evaluated only where the winding number is near one half. With `nonzero`, a value of -0.5 or less is inside too.
    void inside(int column, Runs& runs, bool nonzero = false);

private:
    /// Calls `take(sample, value)` in order for the samples of a column that lie on the surface.
    void step_off_surface(int column, double accuracy, const std::function<void(int, double)>& take);

    const OrientedSurface& surface_;
    Lattice lattice_;
    Method method_;
    double accuracy_;
    ColumnHits hits_;
    ContactSteps steps_;
    LatticeTerms terms_;
    std::vector<double> values_;
};

}  // namespace soapwire::gwn

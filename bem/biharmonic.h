#pragma once

#include <Eigen/LU>
#include <optional>

#include "bem/elements.h"

// Solves the biharmonic equation Δ²f = 0 on a polygon, given f and its outward slope on the rim, by the direct boundary
// element method. With G = ln r / 2π and H = r² (ln r - 1) / 8π, Green's identity applied twice gives
//
//     f = ∮ (f ∂G/∂ν - G ∂f/∂ν) + ∮ (Δf ∂H/∂ν - H ∂Δf/∂ν).
//
// Along each side f is linear and the other three are constant, so all integrals are in closed form. Each side has two
// unknowns, Δf and ∂Δf/∂ν, and two equations: that this sum has the given value there, and the given outward slope.
// (Laplace's identity for Δf could serve as the second, but magnifies the errors of a coarse polygon tenfold.)
namespace soapwire::bem {

/// The boundary element system of one polygon, factored so that it can be solved for many functions.
///
/// A function is known by its boundary data: a column of four blocks with an entry for each side. They are f at the
/// side's start, and ∂f/∂ν, Δf and ∂Δf/∂ν along it.
class BiharmonicSystem {
public:
    /// `nodes` must be simple and anticlockwise, and at most about 1 across: the system is singular at a size near 2.
    explicit BiharmonicSystem(const Polygon& nodes);

    /// Completes the boundary data of several functions, one for each column, from their values at the nodes and their
    /// outward slopes on the sides.
    Eigen::MatrixXd solve(const Eigen::MatrixXd& values, const Eigen::MatrixXd& fluxes) const;

    /// The three rows that turn boundary data into f, ∂f/∂u and ∂f/∂v at a point inside the polygon.
    Eigen::Matrix3Xd rows_at(const Vec2& point) const;

private:
    /// With `own` below the number of sides, `point` is the middle of that side, seen from inside.
    Eigen::Matrix3Xd rows_at(const Vec2& point, std::size_t own) const;

    Polygon nodes_;
    Elements elements_;
    /// Turns the first two blocks of boundary data into the right-hand side.
    Eigen::MatrixXd known_;
    Eigen::PartialPivLU<Eigen::MatrixXd> factors_;
};

/// Three biharmonic functions on a polygon, laid out to be evaluated quickly as a surface.
class BiharmonicMap {
public:
    /// `data` has the three columns that BiharmonicSystem::solve gave for this polygon.
    BiharmonicMap(const Polygon& nodes, const Eigen::MatrixXd& data);

    /// Evaluates the map inside the polygon, on the best vector unit of this processor. Gives nothing outside it.
    std::optional<SurfacePoint> at(const Vec2& point) const;

    /// The rows of the table that the kernel reads, which has a column for each side.
    enum Row {
        tangent_x,
        tangent_y,
        side_length,
        value = 3,
        slope = 6,
        flux = 9,
        laplacian = 12,
        laplacian_flux = 15,
        rows = 18
    };

private:
    Elements elements_;
    Eigen::Matrix<double, rows, Eigen::Dynamic, Eigen::RowMajor> table_;
};

/// Sums the integrals over all sides for BiharmonicMap::at, from its table and the `element_terms` of the point. Writes
/// 2π times the position and its two derivatives, and then the sum of the angles, to the ten `sums`.
void biharmonic_sums(const Elements& elements, const double* table, const Vec2& point, const double* terms,
                     double* sums);

}  // namespace soapwire::bem

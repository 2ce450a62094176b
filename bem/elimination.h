#pragma once

#include <Eigen/Core>

namespace soapwire::bem {

/// Each equation needs this much room after its right-hand sides, which `solve_equations` may overwrite.
inline constexpr Eigen::Index equation_padding = 8;

/// Solves a dense system with three right-hand sides by Gaussian elimination with partial pivoting, on the best vector
/// unit of this processor. Each column of `equations` is one equation: its factors, its three right-hand sides, and
/// padding that must be finite. The matrix is destroyed.
///
/// Eigen's PartialPivLU is the plain reference. It is compiled for one vector unit only, and so takes several times as
/// long.
Eigen::MatrixX3d solve_equations(Eigen::MatrixXd& equations);

}  // namespace soapwire::bem

#pragma once

#include <Eigen/Core>
#include <optional>
#include <vector>

namespace soapwire::gwn::sos {

/// Symmetric matrices A_0, A_1, ... that stand for A_0 + Σ z_i A_i.
using MatrixPencil = std::vector<Eigen::MatrixXd>;

/// Solves a semidefinite program: finds the z with the least `cost · z` for which all the pencils are positive
/// semidefinite, by CSDP (Borchers, 1999). Empty if the solver fails. Calls from several threads take turns.
std::optional<Eigen::VectorXd> solve_sdp(const Eigen::VectorXd& cost, const std::vector<MatrixPencil>& pencils);

}  // namespace soapwire::gwn::sos

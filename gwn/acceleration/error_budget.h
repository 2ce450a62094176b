#pragma once

#include <algorithm>

namespace soapwire::gwn {

/// Shares a tolerance among an unknown number of approximations. They are fewest if each may have the same error, the
/// allowance, which is found by trial. It is remembered, since the next task is much like the last.
class ErrorBudget {
public:
    /// Calls `attempt(allowance)`, which returns the sum of its errors, until that is within the tolerance, and returns
    /// it. The tolerance must be above 0, and an allowance of 0 must give no error.
    template <class Attempt>
    double fit(double tolerance, const Attempt& attempt) {
        for (;;) {
            const double spent = attempt(share_ * tolerance);
            const double room = aim * tolerance / std::max(spent, aim * tolerance / 4);
            if (!(spent > tolerance)) {
                share_ = std::clamp(share_ * room, least_share, most_share);
                return spent;
            }
            // The sum falls more slowly than the allowance, since the approximations grow in number.
            share_ *= room * room;
        }
    }

private:
    /// The share of the tolerance that an attempt is meant to use.
    static constexpr double aim = 0.7;
    static constexpr double least_share = 1e-9;
    static constexpr double most_share = 1.0 / 8;

    double share_ = 1.0 / 32;
};

}  // namespace soapwire::gwn

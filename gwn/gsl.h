#pragma once

#include <functional>

namespace soapwire::gwn {

/// Turns off the default error handler of the GNU Scientific Library (GSL), which aborts. A handler that the host
/// program has set is kept. Call this before any function of GSL.
void disarm_gsl();

/// Integrates a function by GSL's adaptive Gauss-Kronrod rule, to an absolute `error` or as near to that as it gets.
double integrate(const std::function<double(double)>& function, double from, double to, double error);

}  // namespace soapwire::gwn

#pragma once

#include <functional>
#include <stdexcept>

namespace soapwire {

/// A problem that the user can put right. The message names the cause, and the file and line where there are any.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A callback that receives the share of a long job that is done. It may be called from any thread, but from only one
/// at a time. It may throw to cancel the job, and the exception then comes out of the function that was given the
/// callback.
using Progress = std::function<void(double)>;

}  // namespace soapwire

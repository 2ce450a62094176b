#pragma once

#include <functional>
#include <stdexcept>

namespace soapwire {

/// Something that the user can put right. The message names the file and line where there are any, and the cause.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Told the share of a long job that is done, from any thread but one at a time. It may throw to cancel the job, and
/// what it throws comes out of the call that was given it.
using Progress = std::function<void(double)>;

}  // namespace soapwire

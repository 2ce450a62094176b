#pragma once

#include <functional>

namespace soapwire {

/// Called often during a job that cannot tell how far it is, from any threads at once. It may throw to cancel the job.
using Checkpoint = std::function<void()>;

}  // namespace soapwire

#pragma once

#include <functional>

namespace soapwire {

/// A cancellation callback, called often during a job that cannot measure its progress, from any threads at once. It
/// may throw to cancel the job.
using Checkpoint = std::function<void()>;

}  // namespace soapwire

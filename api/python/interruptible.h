#pragma once

#include <soapwire/error.h>

#include <optional>
#include <type_traits>

namespace soapwire::python {

/// Runs `work` with the global interpreter lock (GIL) released, and rethrows what it throws. If one of Python's signal
/// handlers raises meanwhile, as that of Ctrl+C does, the Progress given to `work` cancels it, and the handler's
/// exception is raised. The caller must hold the GIL, and `work` must touch no Python object.
void run_interruptibly(const std::function<void(const Progress&)>& work);

/// Runs `work` as `run_interruptibly` does, and returns its result.
template <class Work>
auto interruptibly(const Work& work) {
    std::optional<std::invoke_result_t<Work, const Progress&>> result;
    run_interruptibly([&](const Progress& progress) { result.emplace(work(progress)); });
    return std::move(*result);
}

}  // namespace soapwire::python

#include "api/python/interruptible.h"

#include <pybind11/pybind11.h>

#include <atomic>
#include <future>

namespace soapwire::python {
namespace {

/// How often Python's signal handlers get to run.
constexpr std::chrono::milliseconds signal_interval{20};

struct Interrupted : std::exception {};

/// Waits for `job` for one `signal_interval` without the GIL, and returns whether it has ended.
bool wait_briefly(const std::future<void>& job) {
    // At shutdown, Python ends a daemon thread by unwinding it from where it takes the GIL. From a destructor such as
    // that of gil_scoped_release, this would abort the process.
    PyThreadState* const state = PyEval_SaveThread();
    const bool has_ended = job.wait_for(signal_interval) == std::future_status::ready;
    PyEval_RestoreThread(state);
    return has_ended;
}

}  // namespace

// Python runs signal handlers only on its main thread, and a Progress may be called on any. The work therefore gets a
// thread of its own, which leaves the calling thread free to look for signals.
void run_interruptibly(const std::function<void(const Progress&)>& work) {
    std::atomic<bool> is_cancelled = false;
    const Progress progress = [&](double /*share*/) {
        if (is_cancelled.load(std::memory_order_relaxed)) {
            throw Interrupted();
        }
    };
    std::future<void> job = std::async(std::launch::async, [&] { work(progress); });
    // If this thread is unwound, the future's destructor waits for the work, which must then end soon.
    const std::shared_ptr<void> canceller(nullptr, [&](void* /*nothing*/) { is_cancelled = true; });
    while (!wait_briefly(job)) {
        if (!is_cancelled && PyErr_CheckSignals() != 0) {
            is_cancelled = true;
        }
    }
    if (is_cancelled) {
        throw pybind11::error_already_set();
    }
    job.get();
}

}  // namespace soapwire::python

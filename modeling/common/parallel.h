#pragma once

#include <functional>

#include "modeling/common/messages.h"

// All parallel computing goes through these functions, which run on oneTBB. An exception from the work or from the
// progress callback ends the work and is rethrown to the caller.

namespace soapwire {

/// Calls `work(i)` for each i below `count` on all threads, and reports how many calls are done.
void for_each_index(std::size_t count, const Progress& progress, const std::function<void(std::size_t)>& work);

/// Calls `work(begin, end)` for ranges of at most `size` that cover those below `count`.
void for_each_batch(std::size_t count, std::size_t size, const Progress& progress,
                    const std::function<void(std::size_t, std::size_t)>& work);

/// Calls `work(i)` in parallel for each i below `count`, and runs the functions that those calls return one at a time,
/// in order of i. Only a few results wait at once.
void for_each_in_order(std::size_t count, const Progress& progress,
                       const std::function<std::function<void()>(std::size_t)>& work);

/// The number of threads that these functions may use.
std::size_t thread_count();

/// Returns a Progress for one step of a job, which maps 0 to 1 onto the range `from` to `to` of `whole`.
Progress share_of(const Progress& whole, double from, double to);
/// Returns the Progress of one of several equal steps of a job.
Progress nth_share(const Progress& whole, std::size_t part, std::size_t parts);

}  // namespace soapwire

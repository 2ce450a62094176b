#pragma once

#include <functional>

#include "modeling/common/messages.h"

// All work on several threads goes through here. What the work or the progress throws ends it, and comes out of the
// call.

namespace soapwire {

/// Calls `work(i)` for each i below `count` on all threads, and reports how many calls are done.
void for_each_index(std::size_t count, const Progress& progress, const std::function<void(std::size_t)>& work);

/// Calls `work(begin, end)` for ranges of at most `size` that cover those below `count`.
void for_each_batch(std::size_t count, std::size_t size, const Progress& progress,
                    const std::function<void(std::size_t, std::size_t)>& work);

/// The same, and then what each `work(i)` returns, one at a time and in order. Only a few wait at once.
void for_each_in_order(std::size_t count, const Progress& progress,
                       const std::function<std::function<void()>(std::size_t)>& work);

/// For a part of a job, which takes `whole` from one share to another.
Progress share_of(const Progress& whole, double from, double to);

}  // namespace soapwire

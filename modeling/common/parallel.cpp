#include "modeling/common/parallel.h"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <future>
#include <mutex>

namespace soapwire {

namespace {

using Delivery = std::function<void()>;

#ifdef __SANITIZE_THREAD__
// The thread sanitizer cannot see how oneTBB's threads wait for each other, so it gets plain ones.

void run_on_threads(std::size_t count, const std::function<void(std::size_t)>& step) {
    std::atomic<std::size_t> next = 0;
    const auto drain = [&] {
        for (std::size_t i = 0; (i = next.fetch_add(1, std::memory_order_relaxed)) < count;) {
            step(i);
        }
    };
    std::future<void> other = std::async(count > 1 ? std::launch::async : std::launch::deferred, drain);
    drain();
    other.get();
}

void run_in_order(std::size_t count, const std::function<Delivery(std::size_t)>& work) {
    std::vector<Delivery> deliveries(count);
    run_on_threads(count, [&](std::size_t i) { deliveries[i] = work(i); });
    std::ranges::for_each(deliveries, [](const Delivery& delivery) { delivery(); });
}
#else
// Each loop has a context of its own. Otherwise a failure in an outer loop would make an inner one return unfinished,
// without throwing.

void run_on_threads(std::size_t count, const std::function<void(std::size_t)>& step) {
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_for(std::size_t{0}, count, step, tbb::simple_partitioner(), context);
}

void run_in_order(std::size_t count, const std::function<Delivery(std::size_t)>& work) {
    std::size_t next = 0;
    const auto hand_out = [&](tbb::flow_control& control) {
        if (next == count) {
            control.stop();
        }
        return next++;
    };
    // They are held here, since the pipeline does not free what is under way when it is cancelled.
    std::vector<Delivery> waiting(count);
    const auto compute = [&](std::size_t i) {
        waiting[i] = work(i);
        return i;
    };
    const auto deliver = [&](std::size_t i) { std::exchange(waiting[i], {})(); };
    using Mode = tbb::filter_mode;
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_pipeline(2 * tbb::this_task_arena::max_concurrency(),
                           tbb::make_filter<void, std::size_t>(Mode::serial_in_order, hand_out) &
                               tbb::make_filter<std::size_t, std::size_t>(Mode::parallel, compute) &
                               tbb::make_filter<std::size_t, void>(Mode::serial_in_order, deliver),
                           context);
}
#endif

}  // namespace

void for_each_index(std::size_t count, const Progress& progress, const std::function<void(std::size_t)>& work) {
    std::mutex mutex;
    std::size_t done = 0;
    run_on_threads(count, [&](std::size_t i) {
        work(i);
        if (progress) {
            const std::scoped_lock lock(mutex);
            progress(static_cast<double>(++done) / count);
        }
    });
}

void for_each_batch(std::size_t count, std::size_t size, const Progress& progress,
                    const std::function<void(std::size_t, std::size_t)>& work) {
    for_each_index((count + size - 1) / size, progress,
                   [&](std::size_t batch) { work(batch * size, std::min(count, (batch + 1) * size)); });
}

void for_each_in_order(std::size_t count, const Progress& progress, const std::function<Delivery(std::size_t)>& work) {
    run_in_order(count, [&](std::size_t i) {
        return [&, i, delivery = work(i)] {
            delivery();
            if (progress) {
                progress(static_cast<double>(i + 1) / count);
            }
        };
    });
}

std::size_t thread_count() {
    return std::min<std::size_t>(tbb::this_task_arena::max_concurrency(),
                                 tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
}

Progress share_of(const Progress& whole, double from, double to) {
    if (!whole) {
        return {};
    }
    return [whole, from, to](double share) { whole(from + share * (to - from)); };
}

Progress nth_share(const Progress& whole, std::size_t part, std::size_t parts) {
    return share_of(whole, static_cast<double>(part) / parts, (part + 1.0) / parts);
}

}  // namespace soapwire

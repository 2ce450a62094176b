#pragma once

#include <condition_variable>
#include <map>
#include <mutex>

#include "app/studio/files/tasks.h"

namespace soapwire::test {

using Queue = studio::Tasks::Queue;

/// Holds the studio's background tasks back, so that a test decides the order in which things happen. A task in a held
/// queue stops twice: before its work, and between its work and the moment when the studio learns of the result.
class HeldTasks {
public:
    explicit HeldTasks(studio::Tasks& tasks);
    /// Releases every queue.
    ~HeldTasks();

    void hold(Queue queue);
    void release(Queue queue);
    /// Lets the task that is stopped run to its next stop.
    void step(Queue queue);
    /// Makes the task that is stopped fail, as on a full disk.
    void fail(Queue queue);

    /// Whether a task is stopped with its work still to do.
    bool is_before_work(Queue queue) const;
    /// Whether every queue is empty or stopped.
    bool is_settled() const;

private:
    struct Gate {
        bool is_held = false;
        bool fails = false;
        std::optional<studio::Tasks::Moment> stop;
    };
    /// The tasks' threads share this, and may outlive the holder.
    struct Gates {
        std::mutex mutex;
        std::condition_variable changed;
        std::map<Queue, Gate> of;
    };

    void set(Queue queue, const Gate& gate);

    studio::Tasks& tasks_;
    std::shared_ptr<Gates> gates_ = std::make_shared<Gates>();
};

}  // namespace soapwire::test

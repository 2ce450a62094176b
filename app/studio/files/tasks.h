#pragma once

#include <QThreadPool>
#include <QWidget>
#include <array>

#include "modeling/common/messages.h"

namespace soapwire::studio {

/// Runs reading and writing off the interface thread. A task that takes a while shows its progress, and can be
/// cancelled.
class Tasks : public QObject {
    Q_OBJECT

public:
    /// The tasks of one queue run and end in the order in which they were started. No queue waits for another.
    enum class Queue { reading, saving, exporting };
    static constexpr std::array queues{Queue::reading, Queue::saving, Queue::exporting};

    enum class Moment { before_work, after_work };

    /// A task's work, which runs on another thread and returns a function to be called on the interface thread.
    using Work = std::function<std::function<void()>(const Progress&)>;
    using Hook = std::function<void(Queue, Moment)>;

    explicit Tasks(QWidget* window);
    /// Calls `stop`, and waits for the threads.
    ~Tasks() override;

    void start(Queue queue, const QString& title, Work work);
    /// Cancels all reading and exporting for good. Saves run to their end.
    void stop() { is_stopped_ = true; }

    bool is_busy(Queue queue) const { return running_[static_cast<std::size_t>(queue)] > 0; }
    bool is_busy() const;

    /// Tasks started from now on call `hook` on their own thread. Tests block in it to hold a task back, or throw to
    /// make the task fail.
    void set_hook(Hook hook) { hook_ = std::move(hook); }

signals:
    void started(soapwire::studio::Tasks::Queue queue);
    void failed(const QString& title, const QString& cause);
    /// Sent once for every task, after its result was applied. A cancelled task has not succeeded.
    void ended(soapwire::studio::Tasks::Queue queue, bool succeeded);

private:
    QWidget* window_;
    Hook hook_ = [](Queue /*queue*/, Moment /*moment*/) {};
    std::array<int, queues.size()> running_{};
    std::atomic<bool> is_stopped_ = false;
    std::array<QThreadPool, queues.size()> pools_;
};

}  // namespace soapwire::studio

#include "tests/app/studio/held_tasks.h"

#include <algorithm>
#include <utility>

namespace soapwire::test {

HeldTasks::HeldTasks(studio::Tasks& tasks) : tasks_(tasks) {
    tasks.set_hook([gates = gates_](Queue queue, studio::Tasks::Moment moment) {
        std::unique_lock lock(gates->mutex);
        Gate& gate = gates->of[queue];
        if (gate.is_held) {
            gate.stop = moment;
            gates->changed.wait(lock, [&] { return !gate.stop; });
        }
        if (std::exchange(gate.fails, false)) {
            throw std::runtime_error("the disk is full");
        }
    });
}

HeldTasks::~HeldTasks() {
    for (const Queue queue : studio::Tasks::queues) {
        release(queue);
    }
}

void HeldTasks::set(Queue queue, const Gate& gate) {
    const std::scoped_lock lock(gates_->mutex);
    gates_->of[queue] = gate;
    gates_->changed.notify_all();
}

void HeldTasks::hold(Queue queue) {
    const std::scoped_lock lock(gates_->mutex);
    gates_->of[queue].is_held = true;
}

void HeldTasks::release(Queue queue) {
    set(queue, {false, false, {}});
}

void HeldTasks::step(Queue queue) {
    set(queue, {true, false, {}});
}

void HeldTasks::fail(Queue queue) {
    set(queue, {true, true, {}});
}

bool HeldTasks::is_before_work(Queue queue) const {
    const std::scoped_lock lock(gates_->mutex);
    return gates_->of[queue].stop == studio::Tasks::Moment::before_work;
}

bool HeldTasks::is_settled() const {
    const std::scoped_lock lock(gates_->mutex);
    return std::ranges::all_of(studio::Tasks::queues, [&](Queue queue) {
        return !tasks_.is_busy(queue) || gates_->of[queue].stop.has_value();
    });
}

}  // namespace soapwire::test

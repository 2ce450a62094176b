#include "modeling/io/interrupts.h"

#include <unistd.h>

#include <atomic>
#include <csignal>

#include "modeling/common/messages.h"

namespace soapwire {
namespace {

// A signal handler may touch only lock-free atomics, and what was set before it was installed.
std::atomic<int> interrupt_holds = 0;
std::atomic<int> waiting_signal = 0;
std::string_view interrupt_message;

void end_by_signal(int number) {
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, interrupt_message.data(), interrupt_message.size());
    std::signal(number, SIG_DFL);
    std::raise(number);
}

void handle_interrupt(int number) {
    waiting_signal = number;
    if (interrupt_holds == 0) {
        end_by_signal(number);
    }
}

}  // namespace

void end_on_interrupt(std::string_view message) {
    interrupt_message = message;
    for (const int number : {SIGINT, SIGTERM}) {
        if (std::signal(number, handle_interrupt) == SIG_IGN) {
            std::signal(number, SIG_IGN);
        }
    }
}

InterruptHold::InterruptHold() {
    // An interrupt that came just before is ending the process on another thread, so no temporary may be made now.
    if (interrupt_holds++ == 0 && waiting_signal != 0) {
        end_by_signal(waiting_signal);
    }
}

InterruptHold::~InterruptHold() {
    if (--interrupt_holds == 0 && waiting_signal != 0) {
        end_by_signal(waiting_signal);
    }
}

void InterruptHold::check() {
    if (waiting_signal != 0) {
        throw Cancelled();
    }
}

}  // namespace soapwire

#pragma once

#include <string_view>

namespace soapwire {

/// Makes SIGINT and SIGTERM print `message`, which must be a literal, and end the process, but never while an
/// InterruptHold lives. A signal that is being ignored stays ignored. For a program's main function.
void end_on_interrupt(std::string_view message);

/// Delays the end of the process by `end_on_interrupt` until it is destroyed. Hold one for as long as a temporary file
/// or folder has a name, so that none is left behind.
class InterruptHold {
public:
    InterruptHold();
    InterruptHold(const InterruptHold&) = delete;
    InterruptHold& operator=(const InterruptHold&) = delete;
    ~InterruptHold();

    /// Throws Cancelled if an interrupt is waiting, so that long work cleans up at once.
    static void check();
};

}  // namespace soapwire

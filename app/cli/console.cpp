#include "app/cli/console.h"

#include <fmt/core.h>
#include <unistd.h>

#include <iostream>

namespace soapwire::cli {

using namespace std::chrono_literals;

ProgressBar::ProgressBar(std::string label, bool quiet)
    : label_(std::move(label)), enabled_(!quiet && isatty(STDERR_FILENO) != 0), next_(start_ + 200ms) {}

ProgressBar::~ProgressBar() {
    if (shown_) {
        std::cerr << "\r\033[K";
    }
}

void ProgressBar::operator()(double share) {
    const Clock::time_point now = Clock::now();
    if (!enabled_ || now < next_ || share <= 0) {
        return;
    }
    constexpr std::size_t width = 30;
    const double left = std::chrono::duration<double>(now - start_).count() * (1 - share) / share;
    std::cerr << fmt::format("\r\033[K{} [{:<{}}] {:3.0f}%, {:.0f} s left", label_,
                             std::string(static_cast<std::size_t>(share * width), '#'), width, 100 * share, left);
    shown_ = true;
    next_ = now + 100ms;
}

}  // namespace soapwire::cli

#pragma once

#include <chrono>
#include <string>

namespace soapwire::cli {

/// A progress bar on standard error. The bar shows only on a terminal, and only once the work has taken a moment.
class ProgressBar {
public:
    ProgressBar(std::string label, bool quiet);
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    /// Erases the bar.
    ~ProgressBar();

    void operator()(double share);

private:
    using Clock = std::chrono::steady_clock;

    std::string label_;
    bool enabled_;
    bool shown_ = false;
    Clock::time_point start_ = Clock::now();
    Clock::time_point next_;
};

/// Adds the seconds from its construction to its destruction to a total.
class Stopwatch {
public:
    explicit Stopwatch(double& total) : total_(total) {}
    Stopwatch(const Stopwatch&) = delete;
    Stopwatch& operator=(const Stopwatch&) = delete;
    ~Stopwatch() { total_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }

private:
    double& total_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace soapwire::cli

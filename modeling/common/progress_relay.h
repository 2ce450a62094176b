#pragma once

#include <mutex>

#include "modeling/common/messages.h"

namespace soapwire {

/// Passes reports on to a Progress, and lets a step that cannot measure itself repeat the latest one. A Progress
/// cancels by throwing, so this gives such a step a Checkpoint. Safe to use from several threads.
class ProgressRelay {
public:
    explicit ProgressRelay(Progress receiver) : receiver_(std::move(receiver)) {}

    /// Returns a Progress that reports to the receiver. The relay must outlive the result.
    Progress progress() {
        return [this](double share) { report(share); };
    }

    /// Returns a Checkpoint that repeats the latest report. The relay must outlive the result.
    Checkpoint checkpoint() {
        return [this] { report(0); };
    }

private:
    void report(double share) {
        if (receiver_) {
            const std::scoped_lock lock(mutex_);
            share_ = std::max(share_, share);
            receiver_(share_);
        }
    }

    Progress receiver_;
    std::mutex mutex_;
    double share_ = 0;
};

}  // namespace soapwire

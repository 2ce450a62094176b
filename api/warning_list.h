#pragma once

#include <bit>
#include <memory>
#include <mutex>

#include "modeling/common/messages.h"

namespace soapwire {

/// The warnings of a shape. Lists share their parts, so that combining many shapes one by one does not copy all the
/// earlier warnings at each step.
class WarningList {
public:
    explicit WarningList(Warnings warnings = {}) { append(std::make_shared<const Warnings>(std::move(warnings))); }

    /// Concatenates the warnings of `first` and `second`, in that order.
    WarningList(const WarningList& first, const WarningList& second) : parts_(first.parts_) {
        for (const auto& part : second.parts_) {
            append(part);
        }
    }

    /// Returns all the warnings as one list. It is safe to call from several threads.
    const Warnings& all() const {
        std::call_once(joined_->once, [&] {
            for (const auto& part : parts_) {
                joined_->warnings.insert(joined_->warnings.end(), part->begin(), part->end());
            }
        });
        return joined_->warnings;
    }

private:
    struct Joined {
        std::once_flag once;
        Warnings warnings;
    };

    /// Appends a part. Parts of about the same size are merged, which keeps their number logarithmic.
    void append(std::shared_ptr<const Warnings> part) {
        for (; !parts_.empty() && std::bit_width(parts_.back()->size()) == std::bit_width(part->size());
             parts_.pop_back()) {
            Warnings both = *parts_.back();
            both.insert(both.end(), part->begin(), part->end());
            part = std::make_shared<const Warnings>(std::move(both));
        }
        if (!part->empty()) {
            parts_.push_back(std::move(part));
        }
    }

    std::vector<std::shared_ptr<const Warnings>> parts_;
    std::shared_ptr<Joined> joined_ = std::make_shared<Joined>();
};

}  // namespace soapwire

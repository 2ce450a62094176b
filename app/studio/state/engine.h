#pragma once

#include <QTimer>
#include <atomic>
#include <condition_variable>
#include <thread>

#include "modeling/render/preview/previewer.h"

namespace soapwire::studio {

/// Computes previews on a thread of its own. A new request cancels the one before, whose results are then never shown.
class Engine : public QObject {
    Q_OBJECT

public:
    Engine();
    ~Engine() override;

    /// Starts computing a preview. `more_follow` delays the fine stage because more requests are due, as in a drag.
    void request(PreviewRequest request, bool more_follow);

    const Preview& preview() const { return shown_; }
    /// Whether `preview()` belongs to the latest request.
    bool is_current() const { return shown_number_ == number_; }
    bool is_idle() const { return is_current() && shown_.stage == Preview::Stage::fine; }

signals:
    void shown();

private:
    struct Order {
        PreviewRequest request;
        bool more_follow = false;
    };

    void work();
    void compute(const Order& order, std::size_t number);
    void receive(const Preview& preview, std::size_t number);
    void show_newest();

    Previewer previewer_;
    std::mutex mutex_;
    std::condition_variable wake_;
    std::optional<Order> waiting_;
    std::atomic<std::size_t> number_ = 0;
    bool is_ending_ = false;

    Preview shown_;
    std::size_t shown_number_ = 0;
    /// An early stage is held back for a moment, so that a quick result does not flicker through it.
    std::optional<Preview> held_;
    QTimer patience_;
    std::thread thread_;
};

}  // namespace soapwire::studio

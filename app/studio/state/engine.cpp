#include "app/studio/state/engine.h"

#include <utility>

namespace soapwire::studio {
namespace {

constexpr std::chrono::milliseconds moment(150);

}  // namespace

Engine::Engine() : thread_([this] { work(); }) {
    shown_.stage = Preview::Stage::fine;
    patience_.setSingleShot(true);
    connect(&patience_, &QTimer::timeout, this, &Engine::show_newest);
}

Engine::~Engine() {
    {
        const std::scoped_lock lock(mutex_);
        is_ending_ = true;
        ++number_;
    }
    wake_.notify_all();
    thread_.join();
}

void Engine::request(PreviewRequest request, bool more_follow) {
    if (is_current()) {
        patience_.start(moment);
    }
    held_.reset();
    {
        const std::scoped_lock lock(mutex_);
        waiting_ = {std::move(request), more_follow};
        ++number_;
    }
    wake_.notify_all();
}

void Engine::work() {
    while (true) {
        std::unique_lock lock(mutex_);
        wake_.wait(lock, [&] { return waiting_ || is_ending_; });
        if (is_ending_) {
            return;
        }
        const Order order = *std::exchange(waiting_, std::nullopt);
        const std::size_t number = number_;
        lock.unlock();
        compute(order, number);
    }
}

void Engine::compute(const Order& order, std::size_t number) {
    const auto checkpoint = [&] {
        if (number_ != number) {
            throw Cancelled();
        }
    };
    Preview last;
    last.scene = order.request.scene;
    const auto publish = [&](const Preview& preview) {
        last = preview;
        QMetaObject::invokeMethod(
            this, [this, preview, number] { receive(preview, number); }, Qt::QueuedConnection);
        if (order.more_follow && preview.stage == Preview::Stage::coarse) {
            std::unique_lock lock(mutex_);
            wake_.wait_for(lock, 2 * moment, [&] { return number_ != number; });
        }
    };
    try {
        previewer_.run(
            order.request,
            [&](const Preview& preview) {
                publish(preview);
                checkpoint();
            },
            checkpoint);
    } catch (const Cancelled&) {
        return;
    } catch (const std::exception& error) {
        Preview failed = last;
        failed.stage = Preview::Stage::fine;
        failed.why_no_voxels = error.what();
        publish(failed);
    }
}

void Engine::receive(const Preview& preview, std::size_t number) {
    if (number == number_) {
        held_ = preview;
        if (preview.stage >= Preview::Stage::coarse || !patience_.isActive()) {
            show_newest();
        }
    }
}

void Engine::show_newest() {
    if (held_) {
        shown_ = *std::exchange(held_, std::nullopt);
        shown_number_ = number_;
        Q_EMIT shown();
    }
}

}  // namespace soapwire::studio

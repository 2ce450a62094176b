#include "app/studio/files/tasks.h"

#include <QLabel>
#include <QProgressDialog>
#include <QTimer>
#include <algorithm>

namespace soapwire::studio {
namespace {

constexpr int progress_steps = 1000;
constexpr int quiet_ms = 300;

struct TaskState {
    std::atomic<double> share = 0;
    std::atomic<bool> is_cancelled = false;
};

QProgressDialog* show_progress(QWidget* window, const QString& title, const std::shared_ptr<TaskState>& state) {
    auto* dialog = new QProgressDialog(window);
    auto* label = new QLabel(title + "…");
    label->setTextFormat(Qt::PlainText);
    dialog->setLabel(label);
    dialog->setWindowTitle("Soapwire");
    // The user goes on working, and a key meant for the scene must not cancel the task.
    dialog->setAttribute(Qt::WA_ShowWithoutActivating);
    dialog->setMinimumWidth(360);
    dialog->setMinimumDuration(quiet_ms);
    dialog->setAutoReset(false);
    QObject::connect(dialog, &QProgressDialog::canceled, dialog, [state] { state->is_cancelled = true; });
    auto* ticks = new QTimer(dialog);
    QObject::connect(ticks, &QTimer::timeout, dialog, [dialog, state] {
        if (!state->is_cancelled) {
            // Until a share is known, the bar only shows that work goes on.
            dialog->setMaximum(state->share > 0 ? progress_steps : 0);
            dialog->setValue(static_cast<int>(state->share * progress_steps));
        }
    });
    ticks->start(50);
    return dialog;
}

}  // namespace

Tasks::Tasks(QWidget* window) : window_(window) {
    for (QThreadPool& pool : pools_) {
        pool.setMaxThreadCount(1);
    }
}

Tasks::~Tasks() {
    stop();
    for (QThreadPool& pool : pools_) {
        pool.waitForDone();
    }
}

bool Tasks::is_busy() const {
    return std::ranges::any_of(running_, [](int count) { return count > 0; });
}

void Tasks::start(Queue queue, const QString& title, Work work) {
    const auto state = std::make_shared<TaskState>();
    QProgressDialog* dialog = show_progress(window_, title, state);
    const auto slot = static_cast<std::size_t>(queue);
    ++running_[slot];
    pools_[slot].start([this, queue, slot, title, state, dialog, hook = hook_, work = std::move(work)] {
        const Progress progress = [&](double share) {
            state->share = share;
            if (state->is_cancelled || (is_stopped_ && queue != Queue::saving)) {
                throw Cancelled();
            }
        };
        std::function<void()> then;
        bool succeeded = false;
        try {
            hook(queue, Moment::before_work);
            progress(0);
            then = work(progress);
            hook(queue, Moment::after_work);
            succeeded = true;
        } catch (const Cancelled&) {
            then = [] {};
        } catch (const std::bad_alloc&) {
            const QString advice = queue == Queue::exporting ? tr(" Try a lower resolution.") : QString();
            then = [this, title, advice] { Q_EMIT failed(title, tr("There is not enough memory.") + advice); };
        } catch (const std::exception& error) {
            then = [this, title, cause = QString(error.what())] { Q_EMIT failed(title, cause); };
        }
        QMetaObject::invokeMethod(
            this,
            [this, queue, slot, dialog, then, succeeded] {
                delete dialog;
                --running_[slot];
                then();
                Q_EMIT ended(queue, succeeded);
            },
            Qt::QueuedConnection);
    });
    Q_EMIT started(queue);
}

}  // namespace soapwire::studio

#include "app/studio/files/work_guard.h"

#include <utility>

#include "app/studio/files/questions.h"

namespace soapwire::studio {

WorkGuard::WorkGuard(Document& document, ProjectSaver& saver, Tasks& tasks, QWidget* window)
    : document_(document), saver_(saver), tasks_(tasks), window_(window) {
    connect(&saver, &ProjectSaver::ended, this, [this](bool succeeded) {
        if (waiting_) {
            succeeded ? proceed() : drop();
        }
    });
    connect(&tasks, &Tasks::ended, this, [this](Tasks::Queue queue, bool succeeded) {
        if (queue == Tasks::Queue::exporting && exports_ == Exports::finish) {
            succeeded ? proceed() : drop();
        }
    });
    // An answer about exports covers only those that were running when it was given.
    connect(&tasks, &Tasks::started, this, [this](Tasks::Queue queue) {
        if (queue == Tasks::Queue::exporting && exports_ == Exports::stop) {
            exports_ = Exports::ask;
        }
    });
}

void WorkGuard::replace(Action action) {
    request(std::move(action), Exports::leave);
}

void WorkGuard::quit(Action action) {
    request(std::move(action), Exports::ask);
}

void WorkGuard::request(Action action, Exports exports) {
    drop();
    exports_ = exports;
    resume(ticket_, std::move(action));
}

void WorkGuard::resume(Ticket ticket, Action action) {
    if (ticket == ticket_) {
        waiting_ = std::move(action);
        proceed();
    }
}

void WorkGuard::drop() {
    ++ticket_;
    waiting_ = nullptr;
    discarded_.reset();
    exports_ = Exports::leave;
    is_asking_ = false;
}

bool WorkGuard::can_quit_now() const {
    return !document_.is_modified() && !document_.is_dragging() && !saver_.is_busy() &&
           !tasks_.is_busy(Tasks::Queue::exporting);
}

void WorkGuard::proceed() {
    if (!waiting_ || is_asking_) {
        return;
    }
    const bool is_exporting = tasks_.is_busy(Tasks::Queue::exporting);
    if (is_exporting && exports_ == Exports::ask) {
        ask_about_exports();
        return;
    }
    if (saver_.is_busy() || (is_exporting && exports_ == Exports::finish)) {
        return;
    }
    // A value that is being typed and a drag that is under way are edits too.
    document_.finish_typing();
    document_.finish_drag(tr("Drag"));
    if (document_.is_modified() && document_.version() != discarded_) {
        ask_about_edits();
        return;
    }
    std::exchange(waiting_, nullptr)();
}

WorkGuard::Action WorkGuard::on_answer(Action choice) {
    return [this, ticket = ticket_, choice = std::move(choice)] {
        if (ticket == ticket_) {
            is_asking_ = false;
            choice();
            proceed();
        }
    };
}

void WorkGuard::ask_about_edits() {
    is_asking_ = true;
    ask(window_, tr("Save the changes to %1?").arg(document_.title()), tr("They are lost if you do not."),
        {{tr("Save"), QMessageBox::AcceptRole, on_answer([this] { saver_.save(); })},
         {tr("Discard"), QMessageBox::DestructiveRole,
          on_answer([this, version = document_.version()] { discarded_ = version; })},
         {tr("Cancel"), QMessageBox::RejectRole, on_answer([this] { drop(); })}});
}

void WorkGuard::ask_about_exports() {
    is_asking_ = true;
    ask(window_, tr("Quit during an export?"), tr("An export that is stopped writes no file."),
        {{tr("Finish and Quit"), QMessageBox::AcceptRole, on_answer([this] { exports_ = Exports::finish; })},
         {tr("Stop and Quit"), QMessageBox::DestructiveRole, on_answer([this] { exports_ = Exports::stop; })},
         {tr("Cancel"), QMessageBox::RejectRole, on_answer([this] { drop(); })}});
}

}  // namespace soapwire::studio

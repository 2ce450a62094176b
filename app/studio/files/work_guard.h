#pragma once

#include "app/studio/files/project_saver.h"

namespace soapwire::studio {

/// Holds back an action that would replace or close the document until that loses nothing: no save is under way, and
/// the version shown is saved or is the very one that the user chose to discard. The conditions are checked anew after
/// every answer and every wait. A save that fails or is cancelled drops the action, and so does a newer request.
class WorkGuard : public QObject {
public:
    /// Identifies one request.
    using Ticket = int;
    using Action = std::function<void()>;

    WorkGuard(Document& document, ProjectSaver& saver, Tasks& tasks, QWidget* window);

    /// Calls `action` once the document may be replaced, which may be at once or never.
    void replace(Action action);
    /// Like `replace`, and also asks about exports that are running.
    void quit(Action action);

    /// The ticket of the newest request.
    Ticket ticket() const { return ticket_; }
    /// Guards the second step of a request that had to read a file first, since the user may have edited meanwhile.
    /// Does nothing if a newer request was made.
    void resume(Ticket ticket, Action action);
    /// Drops the newest request, whichever step it is at.
    void drop();

    /// Whether the studio can quit with no question and no wait.
    bool can_quit_now() const;

private:
    /// The ways to treat running exports before the action goes ahead.
    enum class Exports { leave, ask, finish, stop };

    void request(Action action, Exports exports);
    void proceed();
    void ask_about_edits();
    void ask_about_exports();
    Action on_answer(Action choice);

    Document& document_;
    ProjectSaver& saver_;
    Tasks& tasks_;
    QWidget* window_;
    Ticket ticket_ = 0;
    Action waiting_;
    Document::Version discarded_;
    Exports exports_ = Exports::leave;
    bool is_asking_ = false;
};

}  // namespace soapwire::studio

#pragma once

#include "app/studio/files/autosave.h"
#include "app/studio/files/work_guard.h"
#include "app/studio/state/workspace.h"

namespace soapwire::studio {

struct ExportFormat;
struct ExportOrder;

/// The commands of the File menu. None loses unsaved work without asking, and an unreadable file changes nothing.
class FileCommands : public QObject {
    Q_OBJECT

public:
    FileCommands(Workspace& workspace, QWidget* window);

    void start_new();
    /// Replaces the scene with the first file, and adds the other files to it.
    void open(const QStringList& files);
    void add(const QStringList& files);
    /// Shows a file dialog, and then adds the chosen files to the scene if `adds` is set, or else opens them.
    void browse(bool adds);
    void save() { saver_.save(); }
    void save_as() { saver_.save_as(); }
    void show_export();
    /// Offers to restore the newest autosave that a crash left behind, if there is one.
    void offer_recovery();

    /// Whether the window can close with no question and no wait.
    bool can_close_now() const { return guard_.can_quit_now(); }
    /// Calls `then` once the work is saved or discarded, and running exports have ended or may be stopped.
    void when_safe_to_close(const std::function<void()>& then) { guard_.quit(then); }
    /// Stops reading and exporting, and removes the autosave. Call it only when closing is safe.
    void close();

    Tasks tasks;
    Autosave autosave;
    bool keeps_recent_files = true;

signals:
    /// A scene was started or read.
    void started();
    void reported(const QString& news);

private:
    struct Loaded;

    void read_and_replace(const QStringList& files);
    void show_loaded(const Loaded& loaded, bool replaces);
    void start_export(const ExportFormat& format, const ExportOrder& order);
    void recover(const Autosave::Orphan& orphan);
    void show_new_scene();

    Workspace& workspace_;
    Document& document_;
    QWidget* window_;
    ProjectSaver saver_;
    WorkGuard guard_;
    /// Counts the documents that the window has left, so that a file is added only to the one that it was meant for.
    int document_number_ = 0;
    QString last_export_;
    /// The paths of the exports that have not ended, oldest first.
    QStringList running_exports_;
};

}  // namespace soapwire::studio

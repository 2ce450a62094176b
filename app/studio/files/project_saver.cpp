#include "app/studio/files/project_saver.h"

#include <QDir>

#include "app/studio/files/paths.h"
#include "app/studio/files/questions.h"
#include "modeling/io/project/project.h"

namespace soapwire::studio {

ProjectSaver::ProjectSaver(Document& document, Tasks& tasks, QWidget* window)
    : document_(document), tasks_(tasks), window_(window) {
    connect(&tasks, &Tasks::ended, this, [this](Tasks::Queue queue, bool succeeded) {
        if (queue == Tasks::Queue::saving) {
            Q_EMIT ended(succeeded);
        }
    });
}

// The document takes a new name only once Save As has succeeded, but a save that follows is meant for the new name.
QString ProjectSaver::target() const {
    return tasks_.is_busy(Tasks::Queue::saving) ? last_path_ : document_.path();
}

void ProjectSaver::save() {
    target().isEmpty() ? save_as() : write(target());
}

void ProjectSaver::save_as() {
    is_choosing_ = true;
    const QString proposal = QDir(starting_folder(target())).filePath(document_.title() + ".soapwire");
    const QFileDialog* dialog = ask_where_to_save(window_, tr("Save As"), proposal, "soapwire",
                                                  [this](const QStringList& files) { confirm(files.front()); });
    connect(dialog, &QDialog::rejected, this, &ProjectSaver::give_up);
}

void ProjectSaver::confirm(const QString& chosen) {
    const QString path = is_project(native_path(chosen)) ? chosen : chosen + ".soapwire";
    const auto go_on = [this, path] {
        is_choosing_ = false;
        write(path);
    };
    QFileInfo::exists(path) ? ask_to_replace(window_, path, go_on, [this] { give_up(); }) : go_on();
}

void ProjectSaver::give_up() {
    is_choosing_ = false;
    Q_EMIT ended(false);
}

void ProjectSaver::write(const QString& path) {
    last_path_ = path;
    ++count_;
    tasks_.start(Tasks::Queue::saving, tr("Saving %1").arg(QFileInfo(path).fileName()),
                 [this, path, version = document_.version(), scene = *document_.version()](const Progress& progress) {
                     save_project(native_path(path), settled(scene, [&] { progress(0); }));
                     return [this, path, version] {
                         document_.mark_saved(version, path, QFileInfo(path).completeBaseName());
                         note_recent_file(path);
                         Q_EMIT saved(path);
                     };
                 });
}

}  // namespace soapwire::studio

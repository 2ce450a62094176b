#include "app/studio/files/project_saver.h"

#include <QDateTime>
#include <QDir>

#include "app/studio/files/digest.h"
#include "app/studio/files/paths.h"
#include "app/studio/files/questions.h"
#include "modeling/io/project/project.h"
#include "modeling/io/project/project_output.h"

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
ProjectFile ProjectSaver::target() const {
    return tasks_.is_busy(Tasks::Queue::saving) ? last_target_ : document_.file();
}

void ProjectSaver::save() {
    document_.finish_typing();
    target().path.isEmpty() ? save_as() : write(target());
}

void ProjectSaver::save_as() {
    document_.finish_typing();
    is_choosing_ = true;
    const QString proposal = QDir(starting_folder(target().path)).filePath(document_.title() + ".soapwire");
    const QFileDialog* dialog = ask_where_to_save(window_, tr("Save As"), proposal, "soapwire",
                                                  [this](const QStringList& files) { confirm(files.front()); });
    connect(dialog, &QDialog::rejected, this, &ProjectSaver::give_up);
}

void ProjectSaver::confirm(const QString& chosen) {
    const QString path = is_project(native_path(chosen)) ? chosen : chosen + ".soapwire";
    const ProjectFile found{path, digest_of_file(path)};
    // A user who picks the document's own file takes it to hold the document's last save.
    if (!found.digest.isEmpty() && !tasks_.is_busy(Tasks::Queue::saving) &&
        QFileInfo(path) == QFileInfo(document_.path()) && found.digest != document_.file().digest) {
        is_choosing_ = false;
        ask_about_conflict(found);
        return;
    }
    const auto go_on = [this, found] {
        is_choosing_ = false;
        write(found);
    };
    QFileInfo::exists(path) ? ask_to_replace(window_, path, go_on, [this] { give_up(); }) : go_on();
}

void ProjectSaver::give_up() {
    is_choosing_ = false;
    Q_EMIT ended(false);
}

void ProjectSaver::write(const ProjectFile& file) {
    if (!tasks_.is_busy(Tasks::Queue::saving)) {
        just_written_ = std::make_shared<std::map<QString, QByteArray>>();
    }
    last_target_ = file;
    ++count_;
    const auto work = [this, file, just_written = just_written_, version = document_.version(),
                       scene = *document_.version()](const Progress& progress) -> std::function<void()> {
        ProjectOutput output(native_path(file.path));
        const ProjectFile written{file.path, digest_of_contents(output.write(settled(scene, [&] { progress(0); })))};
        // The file is compared only now, since writing takes a while.
        const ProjectFile found{file.path, digest_of_file(file.path)};
        if (!found.digest.isEmpty() && found.digest != file.digest && found.digest != (*just_written)[file.path]) {
            return [this, found] { ask_about_conflict(found); };
        }
        output.commit();
        (*just_written)[file.path] = written.digest;
        return [this, written, version] {
            document_.mark_saved(version, written, QFileInfo(written.path).completeBaseName());
            note_recent_file(written.path);
            Q_EMIT saved(written.path);
        };
    };
    tasks_.start(Tasks::Queue::saving, tr("Saving %1").arg(QFileInfo(file.path).fileName()), work);
}

void ProjectSaver::ask_about_conflict(const ProjectFile& found) {
    if (conflicts_.contains(found.path)) {
        return;
    }
    conflicts_.insert(found.path);
    const auto on_answer = [this, path = found.path](std::function<void()> choice) {
        return [this, path, choice = std::move(choice)] {
            conflicts_.remove(path);
            choice();
        };
    };
    const QFileInfo file(found.path);
    ask(window_, tr("%1 has changed on disk.").arg(file.fileName()),
        tr("It was last written at %1, and this window does not have those changes. They are lost if you replace it. "
           "To keep both versions, save under another name.")
            .arg(file.lastModified().toString("HH:mm 'on' yyyy-MM-dd")),
        {{tr("Save As…"), QMessageBox::AcceptRole, on_answer([this] { save_as(); })},
         {tr("Replace"), QMessageBox::DestructiveRole, on_answer([this, found] { write(found); })},
         {tr("Cancel"), QMessageBox::RejectRole, on_answer([this] { Q_EMIT ended(false); })}});
}

}  // namespace soapwire::studio

#include "app/studio/files/file_commands.h"

#include <QDir>

#include "app/studio/files/digest.h"
#include "app/studio/files/export_dialog.h"
#include "app/studio/files/paths.h"
#include "app/studio/files/questions.h"
#include "app/studio/look/words.h"
#include "app/studio/state/surface_preference.h"
#include "modeling/common/progress_relay.h"
#include "modeling/io/project/project.h"
#include "modeling/io/read.h"

namespace soapwire::studio {
namespace {

/// Whether a scene cuts, blends, thickens or hollows shapes, so that its patches do not show the result.
bool differs_from_patches(const Scene& scene) {
    bool differs = false;
    for_each_node(scene.root, [&](const Node& node) {
        differs = differs || (node.children.size() > 1 && (node.operation != Operation::unite || node.blend)) ||
                  (node.source && (is_thickened(*node.source) || node.source->solid_options.shell.value_or(0) > 0));
    });
    return differs;
}

}  // namespace

/// The scenes in some files, and the readers' warnings about them.
struct FileCommands::Loaded {
    QStringList files;
    std::vector<std::pair<QString, Scene>> scenes;
    QStringList notes;
    /// The first file, if it is a project. Its digest is taken before reading, so that no change goes unnoticed.
    ProjectFile project;

    Loaded(QStringList paths, const Progress& progress) : files(std::move(paths)) {
        if (is_project(native_path(files.front()))) {
            project = {QFileInfo(files.front()).absoluteFilePath(), digest_of_file(files.front())};
        }
        for (const QString& file : std::as_const(files)) {
            ProgressRelay relay(progress);
            ReadOptions options;
            options.checkpoint = relay.checkpoint();
            options.strokes = StrokeUse::automatic;
            Warnings warnings;
            scenes.emplace_back(QFileInfo(file).completeBaseName(), read_scene(native_path(file), options, &warnings));
            if (!is_project(native_path(file))) {
                set_patch_kind(scenes.back().second.root, preferred_patch_kind());
            }
            for (const std::string& warning : warnings) {
                notes << QFileInfo(file).fileName() + ": " + text_of(warning);
            }
            progress(0);
        }
    }

    /// Adds the scenes from index `first` on to `scene`.
    Scene added_to(Scene scene, std::size_t first) const {
        for (std::size_t i = first; i < scenes.size(); ++i) {
            scene = add_node(std::move(scene), as_node(scenes[i].second, scenes[i].first.toStdString()));
        }
        return scene;
    }
};

FileCommands::FileCommands(Workspace& workspace, QWidget* window)
    : tasks(window),
      autosave(workspace.document),
      workspace_(workspace),
      document_(workspace.document),
      window_(window),
      saver_(document_, tasks, window),
      guard_(document_, saver_, tasks, window) {
    connect(&autosave, &Autosave::failed, this,
            [this](const QString& cause) { Q_EMIT document_.refused(tr("there is no autosave: %1").arg(cause)); });
    connect(&saver_, &ProjectSaver::saved, this,
            [this](const QString& path) { Q_EMIT reported(tr("Saved %1").arg(path)); });
    connect(&tasks, &Tasks::ended, this, [this](Tasks::Queue queue) {
        if (queue == Tasks::Queue::exporting) {
            running_exports_.removeFirst();
        }
    });
}

void FileCommands::start_new() {
    guard_.replace([this] {
        ++document_number_;
        document_.notes.clear();
        document_.reset(new_scene(), {}, tr("Untitled"));
        show_new_scene();
    });
}

void FileCommands::close() {
    ++document_number_;
    guard_.drop();
    tasks.stop();
    autosave.discard();
}

void FileCommands::show_new_scene() {
    Q_EMIT started();
    workspace_.change_view([&](ViewSettings& view) {
        view.shading = differs_from_patches(document_.scene()) ? Shading::solid : Shading::patches;
        view.plane = {};
        view.slice.reset();
        view.probe.reset();
    });
    workspace_.move_camera([&](Camera& camera) {
        Camera fresh;
        fresh.screen = camera.screen;
        fresh.up_axis = camera.up_axis;
        camera = fresh;
    });
    workspace_.frame_all();
}

void FileCommands::open(const QStringList& files) {
    guard_.replace([this, files] { read_and_replace(files); });
}

void FileCommands::read_and_replace(const QStringList& files) {
    const bool has_project =
        std::ranges::any_of(files, [](const QString& file) { return is_project(native_path(file)); });
    const auto show = [this, has_project, saves = saver_.count()](const Loaded& loaded) {
        // A project that was saved over in the meantime is no longer what was read.
        if (has_project && saver_.count() != saves) {
            read_and_replace(loaded.files);
            return;
        }
        ++document_number_;
        show_loaded(loaded, true);
    };
    tasks.start(Tasks::Queue::reading, tr("Reading %1").arg(QFileInfo(files.front()).fileName()),
                [this, files, show, ticket = guard_.ticket()](const Progress& progress) {
                    return [this, show, ticket, loaded = Loaded(files, progress)] {
                        guard_.resume(ticket, [show, loaded] { show(loaded); });
                    };
                });
}

void FileCommands::add(const QStringList& files) {
    const QString name = QFileInfo(files.front()).fileName();
    const auto show = [this, name, number = document_number_, version = document_.version(),
                       saves = saver_.count()](const Loaded& loaded) {
        if (number != document_number_) {
            Q_EMIT reported(tr("%1 was not added, because its scene was closed").arg(name));
            return;
        }
        document_.finish_typing();
        // A blank scene that nothing has happened to gives way to the first file.
        const bool is_untouched =
            document_.version() == version && !document_.is_modified() && saver_.count() == saves && !saver_.is_busy();
        show_loaded(loaded,
                    is_untouched && document_.scene().root.children.empty() && document_.scene().images.empty());
    };
    tasks.start(Tasks::Queue::reading, tr("Reading %1").arg(name), [files, show](const Progress& progress) {
        return [show, loaded = Loaded(files, progress)] { show(loaded); };
    });
}

void FileCommands::browse(bool adds) {
    QString patterns = "*.soapwire";
    for (const std::string& format : sketch_formats()) {
        patterns += " *" + text_of(format);
    }
    ask_for_files(window_, adds ? tr("Add to Scene") : tr("Open"), starting_folder(document_.path()),
                  {tr("Sketches, meshes and projects (%1)").arg(patterns), tr("All files (*)")},
                  [this, adds](const QStringList& files) { adds ? add(files) : open(files); });
}

void FileCommands::show_loaded(const Loaded& loaded, bool replaces) {
    const QStringList examples = example_files();
    for (const QString& file : loaded.files) {
        if (keeps_recent_files && !examples.contains(file)) {
            note_recent_file(file);
        }
    }
    const QString& first = loaded.files.front();
    document_.notes = (replaces ? QStringList() : document_.notes) + loaded.notes;
    if (replaces) {
        document_.reset(loaded.scenes.front().second, examples.contains(first) ? ProjectFile() : loaded.project,
                        loaded.scenes.front().first);
    }
    bool is_whole = true;
    if (!replaces || loaded.files.size() > 1) {
        is_whole = document_.edit(tr("Add Shape"),
                                  [&](const Scene& scene) { return loaded.added_to(scene, replaces ? 1 : 0); });
        if (is_whole) {
            document_.select_nodes({document_.scene().root.children.back().id});
        }
    }
    replaces ? show_new_scene() : workspace_.frame_all();
    if (is_whole) {
        Q_EMIT reported(loaded.notes.empty() ? tr("Read %1").arg(QFileInfo(first).fileName()) : loaded.notes.front());
    }
}

void FileCommands::show_export() {
    document_.finish_typing();
    const QString where = starting_folder(last_export_.isEmpty() ? document_.path() : last_export_);
    ExportOrder order{document_.scene(),
                      QDir(where).filePath(document_.title()),
                      false,
                      workspace_.view().slice.value_or(workspace_.middle_slice(2)),
                      default_samples,
                      {}};
    order.shown_bounds = workspace_.engine.is_current() ? workspace_.engine.preview().bounds : Box3();
    auto* dialog = new ExportDialog(order, running_exports_, window_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog] { start_export(dialog->format(), dialog->order()); });
    dialog->open();
}

void FileCommands::start_export(const ExportFormat& format, const ExportOrder& order) {
    last_export_ = QDir::cleanPath(QFileInfo(order.path).absoluteFilePath());
    running_exports_ << last_export_;
    tasks.start(Tasks::Queue::exporting, tr("Exporting %1").arg(QFileInfo(last_export_).fileName()),
                [this, format, order](const Progress& progress) {
                    QStringList notes;
                    ExportOrder heard = order;
                    heard.warn = [&](const Warnings& warnings) {
                        std::ranges::transform(warnings, std::back_inserter(notes), QString::fromStdString);
                    };
                    write_export(format, heard, progress);
                    return [this, path = order.path, notes] {
                        Q_EMIT reported(tr("Wrote %1").arg(path));
                        if (!notes.isEmpty()) {
                            ask(window_, tr("Wrote %1, with warnings").arg(QFileInfo(path).fileName()),
                                notes.join('\n'), {{tr("OK"), QMessageBox::AcceptRole, [] {}}});
                        }
                    };
                });
}

void FileCommands::offer_recovery() {
    const std::vector<Autosave::Orphan> orphans = Autosave::orphans();
    if (orphans.empty()) {
        return;
    }
    const Autosave::Orphan& orphan = orphans.front();
    const auto discard = [this, orphan] {
        Autosave::remove(orphan.file);
        offer_recovery();
    };
    ask(window_, tr("Recover the unsaved work on %1?").arg(orphan.title),
        tr("The studio did not close properly. It kept a copy at %1.")
            .arg(orphan.time.toString("HH:mm 'on' yyyy-MM-dd")),
        {{tr("Recover"), QMessageBox::AcceptRole,
          [this, orphan] { guard_.replace([this, orphan] { recover(orphan); }); }},
         {tr("Discard"), QMessageBox::DestructiveRole, discard},
         {tr("Later"), QMessageBox::RejectRole, [] {}}});
}

void FileCommands::recover(const Autosave::Orphan& orphan) {
    const auto show = [this, orphan](const Scene& scene) {
        ++document_number_;
        document_.notes.clear();
        document_.reset(scene, orphan.original, orphan.title);
        document_.mark_saved(nullptr, orphan.original, orphan.title);
        autosave.adopt(orphan.file);
        show_new_scene();
    };
    tasks.start(Tasks::Queue::reading, tr("Recovering %1").arg(orphan.title),
                [this, show, file = orphan.file, ticket = guard_.ticket()](const Progress& /*progress*/) {
                    return [this, show, ticket, scene = read_project(native_path(file))] {
                        guard_.resume(ticket, [show, scene] { show(scene); });
                    };
                });
}

}  // namespace soapwire::studio

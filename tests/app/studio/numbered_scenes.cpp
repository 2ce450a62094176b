#include "tests/app/studio/numbered_scenes.h"

#include <QDir>
#include <QStandardPaths>

#include "modeling/io/project/project.h"
#include "tests/support/scenes.h"

namespace soapwire::test {
namespace {

Scene numbered_scene(int number) {
    return scene_of({box(Vec3(number, 0, 0), Vec3(number + 1, 1, 1))});
}

}  // namespace

int number_of(const Scene& scene) {
    return scene.root.children.empty() ? 0 : static_cast<int>(std::lround(scene.bounds().min().x()));
}

int number_in(const QString& path) {
    return QFileInfo::exists(path) ? number_of(read_scene(path.toStdString())) : -1;
}

void edit_to(Driver& user, int number) {
    user.window.workspace.document.edit("Edit", [&](const Scene& /*before*/) { return numbered_scene(number); });
    user.wait();
}

QString numbered_project(const std::string& name, int number) {
    save_project(scratch(name), numbered_scene(number));
    return in_scratch(name);
}

QStringList autosaves() {
    const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/autosave");
    QStringList paths;
    for (const QString& name : folder.entryList({"*.soapwire"}, QDir::Files)) {
        paths << folder.filePath(name);
    }
    return paths;
}

void remove_autosaves() {
    for (const QString& path : autosaves()) {
        studio::Autosave::remove(path);
    }
}

}  // namespace soapwire::test

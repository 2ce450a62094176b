#include "app/studio/files/paths.h"

#include <QCoreApplication>
#include <QDir>
#include <QSettings>

namespace soapwire::studio {

QStringList example_files() {
    QStringList files;
    const QDir folder(QCoreApplication::applicationDirPath() + "/../share/soapwire/examples");
    for (const QFileInfo& file : folder.entryInfoList({"*.obj", "*.soapwire"}, QDir::Files, QDir::Name)) {
        files << file.absoluteFilePath();
    }
    return files;
}

QStringList recent_files() {
    QStringList files = QSettings().value("recent").toStringList();
    files.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    return files;
}

void note_recent_file(const QString& path) {
    constexpr int most = 10;
    QStringList files = recent_files();
    files.prepend(QFileInfo(path).absoluteFilePath());
    files.removeDuplicates();
    QSettings().setValue("recent", files.mid(0, most));
}

QString starting_folder(const QString& project) {
    const QString file = project.isEmpty() ? recent_files().value(0) : project;
    return file.isEmpty() ? QDir::currentPath() : QFileInfo(file).path();
}

}  // namespace soapwire::studio

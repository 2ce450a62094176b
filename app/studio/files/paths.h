#pragma once

#include <QFile>
#include <filesystem>

namespace soapwire::studio {

inline std::filesystem::path native_path(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

/// The sketches and projects that come with the program.
QStringList example_files();

/// Lists the recently used files that still exist, newest first.
QStringList recent_files();
void note_recent_file(const QString& path);

/// The folder where a file dialog starts: that of `project`, or if that is empty, that of the newest recent file.
QString starting_folder(const QString& project);

}  // namespace soapwire::studio

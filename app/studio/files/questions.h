#pragma once

#include <QFileDialog>
#include <QMessageBox>

// Dialogs that return at once, and call back when they are answered.
namespace soapwire::studio {

struct Answer {
    QString text;
    QMessageBox::ButtonRole role = QMessageBox::AcceptRole;
    std::function<void()> then;
};

/// The first answer is the default, and closing the box gives the last. The texts are plain, whatever names are in
/// them.
void ask(QWidget* parent, const QString& question, const QString& details, const std::vector<Answer>& answers);

/// Asks whether the file or folder at `path` may be overwritten.
void ask_to_replace(QWidget* parent, const QString& path, const std::function<void()>& replace,
                    const std::function<void()>& cancel);

using FilesChosen = std::function<void(const QStringList&)>;

QFileDialog* ask_for_files(QWidget* parent, const QString& title, const QString& folder, const QStringList& filters,
                           const FilesChosen& then);
/// Does not ask before overwriting, since only the caller knows the name that is written in the end.
QFileDialog* ask_where_to_save(QWidget* parent, const QString& title, const QString& path, const QString& extension,
                               const FilesChosen& then);

}  // namespace soapwire::studio

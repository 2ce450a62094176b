#pragma once

#include <QFileDialog>
#include <QMessageBox>

// Dialogs that return at once, and call back when they are answered.
namespace soapwire::studio {

/// A button of a message box, and the function that a click on it calls.
struct Answer {
    QString text;
    QMessageBox::ButtonRole role = QMessageBox::AcceptRole;
    std::function<void()> then;
};

/// Shows a message box. The first answer is the default, and closing the box chooses the last. The texts are shown as
/// plain text, even if a name in them looks like markup.
void ask(QWidget* parent, const QString& question, const QString& details, const std::vector<Answer>& answers);

/// Asks whether the file or folder at `path` may be overwritten.
void ask_to_replace(QWidget* parent, const QString& path, const std::function<void()>& replace,
                    const std::function<void()>& cancel);

using FilesChosen = std::function<void(const QStringList&)>;

QFileDialog* ask_for_files(QWidget* parent, const QString& title, const QString& folder, const QStringList& filters,
                           const FilesChosen& then);
/// Shows a save dialog. The caller must confirm overwriting, since only the caller knows the final file name.
QFileDialog* ask_where_to_save(QWidget* parent, const QString& title, const QString& path, const QString& extension,
                               const FilesChosen& then);

}  // namespace soapwire::studio

#include "app/studio/files/questions.h"

#include <QPushButton>

#include "app/studio/look/icons.h"

namespace soapwire::studio {
namespace {

QFileDialog* make_file_dialog(QWidget* parent, const QString& title, const QString& start, const FilesChosen& then) {
    auto* dialog = new QFileDialog(parent, title, start);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::filesSelected, parent, then, Qt::QueuedConnection);
    return dialog;
}

}  // namespace

void ask(QWidget* parent, const QString& question, const QString& details, const std::vector<Answer>& answers) {
    auto* box = new QMessageBox(parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setWindowTitle("Soapwire");
    box->setIconPixmap(icon("warning").pixmap(QSize(40, 40), parent->devicePixelRatioF()));
    box->setTextFormat(Qt::PlainText);
    box->setText(question + "\n\n" + details);
    std::map<QAbstractButton*, std::function<void()>> actions;
    for (const Answer& answer : answers) {
        QPushButton* button = box->addButton(answer.text, answer.role);
        actions[button] = answer.then;
        if (box->defaultButton() == nullptr) {
            box->setDefaultButton(button);
        }
    }
    const auto act = [parent, box, actions, last = answers.back().then] {
        const auto clicked = actions.find(box->clickedButton());
        const std::function<void()> then = clicked != actions.end() ? clicked->second : last;
        QMetaObject::invokeMethod(
            parent, [then] { then(); }, Qt::QueuedConnection);
    };
    QObject::connect(box, &QDialog::finished, parent, act, Qt::SingleShotConnection);
    box->open();
}

void ask_to_replace(QWidget* parent, const QString& path, const std::function<void()>& replace,
                    const std::function<void()>& cancel) {
    ask(parent, QObject::tr("Replace %1?").arg(QFileInfo(path).fileName()),
        QObject::tr("Something of that name is there already."),
        {{QObject::tr("Replace"), QMessageBox::AcceptRole, replace},
         {QObject::tr("Cancel"), QMessageBox::RejectRole, cancel}});
}

QFileDialog* ask_for_files(QWidget* parent, const QString& title, const QString& folder, const QStringList& filters,
                           const FilesChosen& then) {
    QFileDialog* dialog = make_file_dialog(parent, title, folder, then);
    dialog->setFileMode(QFileDialog::ExistingFiles);
    dialog->setNameFilters(filters);
    dialog->open();
    return dialog;
}

QFileDialog* ask_where_to_save(QWidget* parent, const QString& title, const QString& path, const QString& extension,
                               const FilesChosen& then) {
    QFileDialog* dialog = make_file_dialog(parent, title, path, then);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setOption(QFileDialog::DontConfirmOverwrite);
    dialog->setNameFilter("*." + extension);
    dialog->setDefaultSuffix(extension);
    dialog->open();
    return dialog;
}

}  // namespace soapwire::studio

#include "app/studio/window/operation_dialog.h"

#include <QDialogButtonBox>

#include "app/studio/look/words.h"

namespace soapwire::studio {

OperationDialog::OperationDialog(Workspace& workspace, const QString& title, QWidget* window)
    : QDialog(window), workspace_(workspace), selection_(workspace.document.selection()) {
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    setMinimumWidth(340);
    form_->setContentsMargins(14, 12, 14, 12);
    form_->addRow(make_label(title, "heading"));
}

NumberField* OperationDialog::add_length(const QString& name, const QString& label, double value) {
    auto* field = new NumberField(name, [this](double /*value*/) { show_result(); });
    field->as_length()->show_value(value);
    form_->addRow(label, field);
    return field;
}

NumberField* OperationDialog::add_count(const QString& name, const QString& label, int value) {
    auto* field = new NumberField(
        name, [this](double /*value*/) { show_result(); }, 2, 500);
    field->show_value(value);
    form_->addRow(label, field);
    return field;
}

VectorField* OperationDialog::add_vector(const QString& name, const QString& label, const Vec3& value) {
    auto* field = new VectorField(name, [this](const Vec3& /*value*/) { show_result(); });
    field->as_length()->show_value(value);
    form_->addRow(label, field);
    return field;
}

QComboBox* OperationDialog::add_axis(const QString& name, const QString& label, int axis, const QStringList& more) {
    QComboBox* box = make_choice(name, QStringList{"X", "Y", "Z"} + more, [this](int /*choice*/) { show_result(); });
    box->setCurrentIndex(axis);
    form_->addRow(label, box);
    return box;
}

void OperationDialog::start(Document::Edit edit, std::function<void()> done) {
    edit_ = std::move(edit);
    done_ = std::move(done);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    form_->addRow(fault_);
    form_->addRow(buttons);
    show_unit(this, workspace_.document.scene().unit);
    // The edit may number the curves anew.
    workspace_.document.select(Selection::within(selection_.active));
    show_result();
    if (const auto* const view = parentWidget()->findChild<QWidget*>("view")) {
        move(view->mapToGlobal(QPoint(16, 56)));
    }
    open();
    // The first field takes what is typed.
    QWidget* first = form_->itemAt(1, QFormLayout::FieldRole)->widget();
    first = first->findChild<QLineEdit*>() != nullptr ? first->findChild<QLineEdit*>() : first;
    first->setFocus();
    if (auto* const line = qobject_cast<QLineEdit*>(first)) {
        line->selectAll();
    }
}

void OperationDialog::show_result() {
    if (!edit_) {
        return;
    }
    QString cause;
    workspace_.document.drag([&](const Scene& scene) {
        try {
            return edit_(scene);
        } catch (const Error& error) {
            cause = sentence(error.what());
            return scene;
        }
    });
    fault_->setText(cause);
    fault_->setVisible(!cause.isEmpty());
    workspace_.reveal(workspace_.document.scene().bounds());
}

void OperationDialog::done(int result) {
    if (result == Accepted && (!finish_typing_numbers(this) || !fault_->text().isEmpty())) {
        return;
    }
    if (const Document::Edit edit = std::exchange(edit_, {});
        edit && result == Accepted && workspace_.document.edit(windowTitle(), edit)) {
        done_();
    } else if (edit) {
        workspace_.document.cancel_drag();
        workspace_.document.select(selection_);
    }
    QDialog::done(result);
}

}  // namespace soapwire::studio

#pragma once

#include <QDialog>
#include <QPushButton>

#include "app/studio/panels/fields.h"
#include "app/studio/state/workspace.h"

namespace soapwire::studio {

/// A small form for the numbers of one edit, whose result the view shows while they are changed. Enter makes the edit
/// one step of the history. The dialog deletes itself.
class OperationDialog : public QDialog {
public:
    OperationDialog(Workspace& workspace, const QString& title, QWidget* window);

    NumberField* add_length(const QString& name, const QString& label, double value);
    NumberField* add_count(const QString& name, const QString& label, int value);
    VectorField* add_vector(const QString& name, const QString& label, const Vec3& value);
    /// Adds a choice of X, Y and Z, and then of `more`.
    QComboBox* add_axis(const QString& name, const QString& label, int axis, const QStringList& more = {});

    /// Shows the dialog. `edit` reads the fields, and `done` is called once it has been made.
    void start(
        Document::Edit edit, std::function<void()> done = [] {});

    void done(int result) override;

private:
    void show_result();

    Workspace& workspace_;
    QFormLayout* form_ = new QFormLayout(this);
    QLabel* fault_ = make_label({}, "warning");
    Document::Edit edit_;
    std::function<void()> done_;
    Selection selection_;
};

}  // namespace soapwire::studio

#pragma once

#include <QCheckBox>
#include <QDialog>
#include <QPushButton>

#include "app/studio/files/exports.h"
#include "app/studio/panels/sampling_field.h"

namespace soapwire::studio {

/// The Export dialog, which asks what to write and where, and estimates the size. The typed extension picks the format,
/// and the dialog starts with the format of the last export.
class ExportDialog : public QDialog {
public:
    /// `order` has the starting values. Its path has no extension. `taken` lists the absolute paths that other
    /// exports are about to write.
    ExportDialog(ExportOrder order, QStringList taken, QWidget* parent);

    const ExportFormat& format() const { return export_formats()[format_->currentIndex()]; }
    ExportOrder order() const;

    /// Closes the dialog, after asking for confirmation if the export would replace a file.
    void accept() override;

private:
    QWidget* with_browser(QLineEdit* path, bool saves);
    QWidget* make_fit_field();
    QWidget* make_simplify_switch();
    void choose_format(int choice);
    void follow_path();
    void refresh();

    ExportOrder order_;
    QStringList taken_;
    /// The format last picked from the list, which holds unless the path ends like another.
    int chosen_ = 0;
    QFormLayout* form_;
    QComboBox* format_;
    QLineEdit* path_ = new QLineEdit;
    QLineEdit* points_ = new QLineEdit;
    QCheckBox* field_ = new QCheckBox(tr("The winding number, not just inside or outside"));
    QLabel* size_ = make_label({}, "faint");
    QPushButton* go_ = nullptr;
    std::vector<std::pair<ExportFormat::Needs, QWidget*>> rows_;
};

}  // namespace soapwire::studio

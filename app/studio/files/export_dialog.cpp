#include "app/studio/files/export_dialog.h"

#include <QDialogButtonBox>
#include <QDir>
#include <QSettings>
#include <QToolButton>

#include "app/studio/files/questions.h"
#include "app/studio/look/icons.h"
#include "app/studio/look/words.h"

namespace soapwire::studio {

ExportDialog::ExportDialog(ExportOrder order, QStringList taken, QWidget* parent)
    : QDialog(parent), order_(std::move(order)), taken_(std::move(taken)), form_(new QFormLayout(this)) {
    setWindowTitle(tr("Export"));
    const QString last = QSettings().value("export_format").toString();
    QStringList names;
    for (const ExportFormat& each : export_formats()) {
        chosen_ = each.name == last ? static_cast<int>(names.size()) : chosen_;
        names << QString("%1 (%2)").arg(each.name, each.ending == "/" ? tr("a folder") : each.ending);
    }
    format_ = make_choice("export_format", names, [this](int choice) { choose_format(choice); });
    format_->setCurrentIndex(chosen_);
    format_->setMaxVisibleItems(30);
    auto* sampling = new SamplingField("export_sampling", [this](const Sampling& chosen) {
        order_.scene.sampling.resolution = chosen.resolution;
        order_.scene.sampling.voxel_size = chosen.voxel_size;
        refresh();
    });
    sampling->show_value(order_.scene.sampling, order_.scene.bounds());
    auto* at = new NumberField("export_at", [this](double value) { order_.slice.at = value; });
    at->show_value(order_.slice.at);
    QComboBox* axis = make_choice("export_axis", {tr("X at"), tr("Y at"), tr("Z at")}, [this, at](int choice) {
        order_.slice = {choice, order_.scene.bounds().center()[choice]};
        at->show_value(order_.slice.at);
        refresh();
    });
    axis->setCurrentIndex(order_.slice.axis);
    auto* samples = new NumberField(
        "export_samples",
        [this](double value) {
            order_.samples = static_cast<int>(value);
            refresh();
        },
        1, 2048);
    samples->show_value(order_.samples);
    connect(field_, &QCheckBox::clicked, this, &ExportDialog::refresh);
    path_->setObjectName("export_path");
    path_->setText(order_.path + format().ending);
    connect(path_, &QLineEdit::textChanged, this, &ExportDialog::follow_path);
    path_->setMinimumWidth(360);
    points_->setObjectName("export_points");
    points_->setPlaceholderText(tr("An (n, 3) .npy array, or a text table"));
    size_->setObjectName("export_size");
    size_->setMinimumHeight(2 * fontMetrics().lineSpacing() + 4);
    size_->setAlignment(Qt::AlignTop);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    go_ = buttons->addButton(tr("Export"), QDialogButtonBox::AcceptRole);
    go_->setObjectName("export_go");
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    const auto add = [this](ExportFormat::Needs needs, const QString& name, QWidget* field) {
        form_->addRow(name, field);
        rows_.emplace_back(needs, field);
    };
    form_->setSizeConstraint(QLayout::SetFixedSize);
    form_->setContentsMargins(16, 16, 16, 12);
    form_->setSpacing(9);
    form_->addRow(tr("Format"), format_);
    add(ExportFormat::grid, tr("Voxels"), sampling);
    add(ExportFormat::grid, tr("Longest side"), make_fit_field());
    add(ExportFormat::field, tr("Values"), field_);
    add(ExportFormat::simplify, tr("Triangles"), make_simplify_switch());
    add(ExportFormat::slice, tr("Plane"), make_row({axis, at->as_length()}));
    add(ExportFormat::samples, tr("Edges across"), samples);
    add(ExportFormat::points, tr("Points"), with_browser(points_, false));
    form_->addRow(tr("File"), with_browser(path_, true));
    form_->addRow(tr("Size"), size_);
    form_->addRow(buttons);
    show_unit(this, order_.scene.unit);
    path_->setFocus();
    path_->selectAll();
    refresh();
}

QWidget* ExportDialog::make_fit_field() {
    auto* field = new NumberField(
        "export_fit",
        [this](double length) {
            order_.fit = length;
            refresh();
        },
        1e-30);
    field->as_length()->show_value(order_.scene.bounds().merged(order_.shown_bounds).sizes().maxCoeff());
    field->setToolTip(tr("Type another length to scale the export. Thicknesses, shells and offsets keep their sizes"));
    return field;
}

QWidget* ExportDialog::make_simplify_switch() {
    const AutoLength given = order_.scene.sampling.simplify.value_or(AutoLength());
    auto* box = new QCheckBox(tr("Leave out those that the shape does not need"));
    box->setObjectName("export_simplify");
    box->setChecked(given.is_on());
    connect(box, &QCheckBox::clicked, this, [this, given](bool is_on) {
        order_.scene.sampling.simplify = is_on && given.is_on() ? given : AutoLength{is_on};
        refresh();
    });
    return box;
}

void ExportDialog::choose_format(int choice) {
    chosen_ = choice;
    QString path = path_->text();
    if (const QString& old = export_formats()[format_for_path(path, choice)].ending;
        path.endsWith(old, Qt::CaseInsensitive)) {
        path.chop(old.size());
    }
    path_->setText(path + format().ending);
    refresh();
}

void ExportDialog::follow_path() {
    if (const int wanted = format_for_path(path_->text(), chosen_); wanted != format_->currentIndex()) {
        format_->setCurrentIndex(wanted);
        refresh();
    }
}

QWidget* ExportDialog::with_browser(QLineEdit* path, bool saves) {
    auto* browse = new QToolButton;
    browse->setIcon(icon("open"));
    browse->setToolTip(tr("Browse"));
    connect(browse, &QToolButton::clicked, this, [this, path, saves] {
        const auto take = [path](const QStringList& files) { path->setText(files.front()); };
        if (saves && format().ending == "/") {
            QFileDialog* const dialog =
                ask_for_files(this, tr("Export To"), path->text(), {},
                              [path](const QStringList& folders) { path->setText(folders.front() + "/"); });
            dialog->setFileMode(QFileDialog::Directory);
        } else if (saves) {
            ask_where_to_save(this, tr("Export To"), path->text(), format().ending.mid(1), take);
        } else {
            ask_for_files(this, tr("Points"), path->text(), {tr("All files (*)")}, take);
        }
    });
    return make_row({path, browse});
}

ExportOrder ExportDialog::order() const {
    ExportOrder result = order_;
    result.field = field_->isChecked();
    result.points = points_->text();
    result.path = path_->text().startsWith("~/") ? QDir::homePath() + path_->text().mid(1) : path_->text();
    if (!result.path.endsWith(format().ending, Qt::CaseInsensitive)) {
        result.path += format().ending;
    }
    return result;
}

void ExportDialog::refresh() {
    for (const auto& [needs, field] : rows_) {
        form_->setRowVisible(field, (format().needs & needs) != 0 && (field->objectName() != "export_fit" ||
                                                                      (format().needs & ExportFormat::slice) == 0));
    }
    try {
        size_->setText(format().size(order()));
        go_->setEnabled(true);
    } catch (const std::invalid_argument& error) {
        size_->setText(sentence(error.what()));
        go_->setEnabled(false);
    }
}

void ExportDialog::accept() {
    if (!finish_typing_numbers(this) || !go_->isEnabled()) {
        return;
    }
    const auto go_on = [this] {
        QSettings().setValue("export_format", format().name);
        QDialog::accept();
    };
    const QString path = QDir::cleanPath(QFileInfo(order().path).absoluteFilePath());
    QFileInfo::exists(path) || taken_.contains(path) ? ask_to_replace(this, path, go_on, [] {}) : go_on();
}

}  // namespace soapwire::studio

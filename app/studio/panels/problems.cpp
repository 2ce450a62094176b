#include "app/studio/panels/problems.h"

#include <QHeaderView>
#include <QPushButton>
#include <QStyledItemDelegate>

#include "app/studio/look/icons.h"
#include "app/studio/look/words.h"
#include "app/studio/panels/fields.h"
#include "modeling/scene/edit/mend.h"

namespace soapwire::studio {
namespace {

constexpr int most_listed_diagnostics = 500;
constexpr int loss_role = Qt::UserRole + 1;

QString diagnostic_text(const Diagnostic& diagnostic) {
    const QString size = number_text(diagnostic.distance, 3);
    if (diagnostic.kind == Diagnostic::Kind::unused_curve) {
        return (diagnostic.name == "dangling" ? QObject::tr("Dangling curve, %1 long")
                                              : QObject::tr("Bridge between loops, %1 long"))
            .arg(size);
    }
    if (diagnostic.kind != Diagnostic::Kind::repair) {
        return diagnostic.name.empty()
                   ? QObject::tr("Hole of %1").arg(text_of(counted(diagnostic.curves.size(), "curve")))
                   : sentence(text_of(diagnostic.name));
    }
    const std::array texts{QObject::tr("Closed a gap of %1"),          QObject::tr("Made a T-junction across %1"),
                           QObject::tr("Joined a crossing across %1"), QObject::tr("Merged junctions within %1"),
                           QObject::tr("Trimmed an overshoot of %1"),  QObject::tr("Merged curves drawn twice")};
    const QString& text = texts[std::ranges::find(repair_names, diagnostic.name) - repair_names.begin()];
    return text.contains('%') ? text.arg(size) : text;
}

/// Makes each row as high as its text needs when it is wrapped to the first column.
class WrappingDelegate : public QStyledItemDelegate {
public:
    explicit WrappingDelegate(QTreeWidget* tree) : QStyledItemDelegate(tree), tree_(tree) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const QSize plain = QStyledItemDelegate::sizeHint(option, index);
        if (index.column() > 0 || !index.parent().isValid()) {
            return plain;
        }
        const bool has_button = tree_->indexWidget(index.siblingAtColumn(1)) != nullptr;
        const int width =
            tree_->viewport()->width() - 2 * tree_->indentation() - 12 - (has_button ? tree_->columnWidth(1) : 0);
        return {
            width,
            option.fontMetrics.boundingRect(0, 0, width, 0, Qt::TextWordWrap, index.data().toString()).height() + 12};
    }

private:
    QTreeWidget* tree_;
};

QTreeWidgetItem* add_problem_row(QTreeWidgetItem* group, const QString& text) {
    auto* row = new QTreeWidgetItem(group, {text});
    row->setFirstColumnSpanned(true);
    return row;
}

}  // namespace

Problems::Problems(Workspace& workspace) : workspace_(workspace) {
    setObjectName("problems");
    setHeaderHidden(true);
    setIndentation(14);
    setWordWrap(true);
    setTextElideMode(Qt::ElideNone);
    setItemDelegate(new WrappingDelegate(this));
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setColumnCount(2);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->resizeSection(1, 62);
    connect(header(), &QHeaderView::sectionResized, this, [this] { scheduleDelayedItemsLayout(); });
    connect(&workspace.engine, &Engine::shown, this, &Problems::refresh);
    connect(this, &QTreeWidget::itemClicked, this, &Problems::go_to);
    connect(this, &QTreeWidget::itemActivated, this, &Problems::go_to);
}

void Problems::refresh() {
    const Preview& preview = workspace_.engine.preview();
    std::vector<std::shared_ptr<const Solid>> solids;
    std::ranges::transform(preview.render_meshes, std::back_inserter(solids), &RenderMesh::solid);
    if (workspace_.document.is_dragging() || (solids == listed_ && report_ && preview.report == report_)) {
        return;
    }
    listed_ = solids;
    report_ = preview.report;
    clear();
    entries_.clear();
    if (std::ranges::count(solids, nullptr) > 0) {
        return;
    }
    QStringList warnings = workspace_.document.notes;
    for (const RenderMesh& render_mesh : preview.render_meshes) {
        for (Diagnostic& diagnostic : diagnose(*render_mesh.solid)) {
            entries_.push_back({render_mesh.node, std::move(diagnostic)});
        }
        for (const std::string& warning : render_mesh.source->is_sketch() ? render_mesh.source->sketch().loop_warnings
                                                                          : render_mesh.solid->warnings) {
            // Curves on no loop are listed one by one, unless they get a thickness.
            if (!warning.starts_with("set aside")) {
                warnings << sentence(text_of(warning));
            }
        }
        std::erase_if(entries_, [&](const Entry& entry) {
            return entry.shape == render_mesh.node && entry.diagnostic.kind == Diagnostic::Kind::unused_curve &&
                   is_thickened(*render_mesh.source);
        });
    }
    add_losses({Loss::Kind::thin, Loss::Kind::crumbs}, tr("Lost parts"));
    add_losses({Loss::Kind::inside_out}, tr("Parts that are inside out"));
    add_losses({Loss::Kind::loose_piece}, tr("Loose pieces"));
    if (report_) {
        Q_EMIT counted_losses(static_cast<int>(report_->losses.size()));
    }
    add_diagnostics(Diagnostic::Kind::open_loop, tr("Unfilled loops"), "hole");
    add_diagnostics(Diagnostic::Kind::unused_curve, tr("Curves on no loop"), "dangling");
    add_diagnostics(Diagnostic::Kind::poor_patch, tr("Blended or inexact patches"), "warning");
    add_diagnostics(Diagnostic::Kind::repair, tr("Repairs"), "join");
    if (!warnings.empty()) {
        auto* group = new QTreeWidgetItem(this, {tr("Warnings (%1)").arg(warnings.size())});
        group->setIcon(0, icon("warning"));
        std::ranges::for_each(warnings, [&](const QString& warning) { add_problem_row(group, warning); });
        group->setExpanded(true);
    }
    if (topLevelItemCount() == 0) {
        addTopLevelItem(new QTreeWidgetItem(
            {report_ || preview.stage == Preview::Stage::fine ? tr("No problems") : tr("Checking…")}));
        topLevelItem(0)->setFlags(Qt::NoItemFlags);
    }
}

void Problems::add_losses(const std::set<Loss::Kind>& kinds, const QString& title) {
    QTreeWidgetItem* group = nullptr;
    for (std::size_t i = 0; report_ && i < report_->losses.size(); ++i) {
        if (!kinds.contains(report_->losses[i].kind)) {
            continue;
        }
        group = group != nullptr ? group : new QTreeWidgetItem(this);
        auto* row = new QTreeWidgetItem(group, {sentence(text_of(report_->losses[i].text))});
        row->setData(0, loss_role, QVariant::fromValue<qulonglong>(i));
        auto* button = new QPushButton(tr("Mend"));
        button->setObjectName("mend");
        button->setStyleSheet("min-width: 0; padding: 4px");
        const std::array tips{tr("Give its thin parts a body"), tr("Count it as solid"),
                              tr("Leave out crumbs, and thicken thin parts"), tr("Tie it on with a rod")};
        button->setToolTip(tips[index(report_->losses[i].kind)]);
        // The connection is queued, since the edit deletes the button.
        connect(
            button, &QPushButton::clicked, this,
            [this, report = report_, i] {
                if (report == report_ && workspace_.engine.is_current()) {
                    workspace_.document.edit(tr("Mend"), [&](const Scene& scene) {
                        return mend(scene, report->losses[i], report->voxel_size);
                    });
                    workspace_.change_view([](ViewSettings& view) { view.shading = Shading::solid; });
                }
            },
            Qt::QueuedConnection);
        setItemWidget(row, 1, make_row({button}));
    }
    if (group != nullptr) {
        group->setText(0, QString("%1 (%2)").arg(title).arg(group->childCount()));
        group->setFirstColumnSpanned(true);
        group->setIcon(0, icon("warning"));
        group->setExpanded(true);
    }
}

void Problems::point_at(const std::vector<Vec3>& places) {
    const Box3 box = bounds_of(places);
    const Vec3 margin = Vec3::Constant(0.05 * workspace_.document.scene().bounds().diagonal().norm());
    workspace_.move_camera([&](Camera& camera) { camera.frame({box.min() - margin, box.max() + margin}); });
    workspace_.change_view([&](ViewSettings& view) { view.markers = places; });
}

void Problems::add_diagnostics(Diagnostic::Kind kind, const QString& title, const QString& icon_name) {
    const auto count = std::ranges::count(entries_, kind, [](const Entry& entry) { return entry.diagnostic.kind; });
    if (count == 0) {
        return;
    }
    const Preview& preview = workspace_.engine.preview();
    auto* group = new QTreeWidgetItem(this, {QString("%1 (%2)").arg(title).arg(count)});
    group->setIcon(0, icon(icon_name));
    group->setFirstColumnSpanned(true);
    for (std::size_t i = 0; i < entries_.size() && group->childCount() < most_listed_diagnostics; ++i) {
        if (entries_[i].diagnostic.kind == kind) {
            const QString shape = preview.render_meshes.size() > 1
                                      ? text_of(preview.scene.find(entries_[i].shape)->name) + ": "
                                      : QString();
            add_problem_row(group, shape + diagnostic_text(entries_[i].diagnostic))
                ->setData(0, Qt::UserRole, QVariant::fromValue<qulonglong>(i));
        }
    }
    if (count > group->childCount()) {
        add_problem_row(group, tr("and %1 more").arg(count - group->childCount()));
    }
    group->setExpanded(count <= 20 || topLevelItemCount() == 1);
}

void Problems::go_to(const QTreeWidgetItem* item) {
    if (const QVariant loss = item->data(0, loss_role); loss.isValid()) {
        point_at(report_->losses[loss.toULongLong()].places);
    }
    if (!item->data(0, Qt::UserRole).isValid() || !workspace_.engine.is_current()) {
        return;
    }
    const Entry entry = entries_[item->data(0, Qt::UserRole).toULongLong()];
    const Scene& scene = workspace_.document.scene();
    if (scene.find(entry.shape) == nullptr) {
        return;
    }
    Selection selection = Selection::within(entry.shape);
    selection.curves = {entry.diagnostic.curves.begin(), entry.diagnostic.curves.end()};
    workspace_.document.select(selection);
    // The problem may lie behind a patch.
    workspace_.change_view([](ViewSettings& view) { view.x_ray = true; });
    if (selection.has_parts()) {
        workspace_.frame_selection();
        return;
    }
    point_at({scene.transform(entry.shape) * entry.diagnostic.place});
}

}  // namespace soapwire::studio

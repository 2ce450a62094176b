#include "app/studio/panels/problems.h"

#include "app/studio/look/colours.h"
#include "app/studio/look/icons.h"
#include "app/studio/look/words.h"

namespace soapwire::studio {
namespace {

constexpr int most_listed_diagnostics = 500;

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

QTreeWidgetItem* add_problem_row(QTreeWidgetItem* group, const QString& text) {
    auto* row = new QTreeWidgetItem(group, {text});
    row->setToolTip(0, "<p>" + text.toHtmlEscaped() + "</p>");
    return row;
}

}  // namespace

Problems::Problems(Workspace& workspace) : workspace_(workspace) {
    setObjectName("problems");
    setHeaderHidden(true);
    setIndentation(14);
    setWordWrap(true);
    connect(&workspace.engine, &Engine::shown, this, &Problems::refresh);
    connect(this, &QTreeWidget::itemClicked, this, &Problems::go_to);
    connect(this, &QTreeWidget::itemActivated, this, &Problems::go_to);
}

void Problems::refresh() {
    const Preview& preview = workspace_.engine.preview();
    std::vector<std::shared_ptr<const Solid>> solids;
    std::ranges::transform(preview.render_meshes, std::back_inserter(solids), &RenderMesh::solid);
    if (workspace_.document.is_dragging() || (solids == listed_ && topLevelItemCount() > 0)) {
        return;
    }
    listed_ = solids;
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
            warnings << sentence(text_of(warning));
        }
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
        addTopLevelItem(new QTreeWidgetItem({tr("No problems")}));
        topLevelItem(0)->setFlags(Qt::NoItemFlags);
    }
}

void Problems::add_diagnostics(Diagnostic::Kind kind, const QString& title, const QString& icon_name) {
    const auto count = std::ranges::count(entries_, kind, [](const Entry& entry) { return entry.diagnostic.kind; });
    if (count == 0) {
        return;
    }
    const Preview& preview = workspace_.engine.preview();
    auto* group = new QTreeWidgetItem(this, {QString("%1 (%2)").arg(title).arg(count)});
    group->setIcon(0, icon(icon_name));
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
    const Vec3 place = scene.transform(entry.shape) * entry.diagnostic.place;
    const double reach = 0.05 * scene.bounds(entry.shape).diagonal().norm();
    workspace_.move_camera([&](Camera& camera) { camera.frame({place.array() - reach, place.array() + reach}); });
    workspace_.change_view([&](ViewSettings& view) { view.marker = place; });
}

}  // namespace soapwire::studio

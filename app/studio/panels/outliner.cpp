#include "app/studio/panels/outliner.h"

#include <QCoreApplication>
#include <QDropEvent>
#include <QHeaderView>
#include <QLineEdit>
#include <QScopedValueRollback>

#include "app/studio/look/colours.h"
#include "app/studio/look/icons.h"
#include "app/studio/look/words.h"

namespace soapwire::studio {
namespace {

constexpr int eye_column = 1;

NodeId node_of(const QTreeWidgetItem* item) {
    return NodeId{item->data(0, Qt::UserRole).toULongLong()};
}

}  // namespace

Outliner::Outliner(Document& document) : document_(document) {
    setObjectName("outliner");
    setColumnCount(2);
    setHeaderHidden(true);
    setIndentation(16);
    setIconSize({18, 18});
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setMinimumSectionSize(26);
    header()->resizeSection(eye_column, 26);
    setSelectionMode(ExtendedSelection);
    setDragDropMode(DragDrop);
    setDefaultDropAction(Qt::CopyAction);
    setExpandsOnDoubleClick(false);
    setEditTriggers(DoubleClicked);
    addTopLevelItem(new QTreeWidgetItem);
    // The connection is queued, since a refresh may delete the item whose signal made the edit.
    connect(&document, &Document::selection_changed, this, &Outliner::refresh, Qt::QueuedConnection);
    connect(&document, &Document::typing_must_finish, this, &Outliner::finish_renaming);
    connect(this, &QTreeWidget::itemSelectionChanged, this, &Outliner::take_selection);
    connect(this, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* item) {
        const std::string name = item->text(0).trimmed().toStdString();
        if (!is_refreshing_) {
            document_.edit(tr("Rename"),
                           in_node(node_of(item), [&](Node& node) { node.name = name.empty() ? node.name : name; }));
        }
    });
    refresh();
}

void Outliner::refresh() {
    const QScopedValueRollback refreshing(is_refreshing_, true);
    fill(topLevelItem(0), document_.scene().root, false);
}

void Outliner::fill(QTreeWidgetItem* item, const Node& node, bool is_hidden) {
    is_hidden = is_hidden || node.hidden;
    const bool is_root = node.id == NodeId{};
    const bool is_new = item->data(0, Qt::UserRole) != QVariant::fromValue<qulonglong>(index(node.id));
    item->setData(0, Qt::UserRole, QVariant::fromValue<qulonglong>(index(node.id)));
    item->setText(0, text_of(node.name));
    item->setIcon(0, icon(node.is_group() ? text_of(operation_names[index(node.operation)]) : "shape"));
    item->setIcon(eye_column, is_root && !node.hidden ? QIcon() : icon(node.hidden ? "hidden" : "shown"));
    item->setToolTip(eye_column, tr("A hidden shape is left out of the result too"));
    item->setForeground(0, is_hidden ? colours::faint_text.darker(120) : colours::text);
    QFont lettering = font();
    lettering.setBold(!node.is_group() && node.id == document_.selection().active);
    item->setFont(0, lettering);
    item->setFlags((Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsEditable)
                       .setFlag(Qt::ItemIsDragEnabled, !is_root)
                       .setFlag(Qt::ItemIsDropEnabled, node.is_group()));
    item->setSelected(std::ranges::count(document_.selection().nodes, node.id) > 0);
    const auto count = static_cast<int>(node.children.size());
    while (item->childCount() > count) {
        delete item->takeChild(count);
    }
    for (int i = 0; i < count; ++i) {
        fill(i < item->childCount() ? item->child(i) : new QTreeWidgetItem(item), node.children[i], is_hidden);
    }
    item->setExpanded(is_new || is_root || item->isExpanded());
}

void Outliner::take_selection() {
    if (is_refreshing_) {
        return;
    }
    NodeIds chosen;
    std::ranges::transform(selectedItems(), std::back_inserter(chosen), node_of);
    const NodeIds& before = document_.selection().nodes;
    std::ranges::stable_sort(chosen, {}, [&](NodeId id) { return std::ranges::find(before, id) - before.begin(); });
    document_.select_nodes(chosen);
}

void Outliner::rename_selected() {
    // A refresh that is still queued must come first, since it would reset the editor's text and selection.
    QCoreApplication::sendPostedEvents(this, QEvent::MetaCall);
    if (!selectedItems().empty()) {
        setFocus();
        editItem(selectedItems().front());
    }
}

void Outliner::finish_renaming() {
    for (QLineEdit* editor : viewport()->findChildren<QLineEdit*>()) {
        // An editor that was closed is hidden until Qt deletes it.
        if (!editor->isHidden()) {
            commitData(editor);
            closeEditor(editor, QAbstractItemDelegate::NoHint);
        }
    }
}

bool Outliner::toggle_eye(const QPoint& place) {
    const QTreeWidgetItem* item = itemAt(place);
    const Node* node =
        item != nullptr && columnAt(place.x()) == eye_column ? document_.scene().find(node_of(item)) : nullptr;
    if (node != nullptr && !item->icon(eye_column).isNull()) {
        document_.edit(node->hidden ? tr("Show") : tr("Hide"),
                       in_node(node->id, [](Node& own) { own.hidden = !own.hidden; }));
    }
    return node != nullptr;
}

void Outliner::mousePressEvent(QMouseEvent* event) {
    if (!toggle_eye(event->position().toPoint())) {
        QTreeWidget::mousePressEvent(event);
    }
}

void Outliner::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!toggle_eye(event->position().toPoint())) {
        QTreeWidget::mouseDoubleClickEvent(event);
    }
}

// The document moves the nodes, and the tree follows it. So the drop is a copy to Qt, which then removes no rows.
void Outliner::dropEvent(QDropEvent* event) {
    QTreeWidgetItem* target = itemAt(event->position().toPoint());
    NodeId group = target != nullptr ? node_of(target) : NodeId{};
    std::optional<NodeId> before;
    if (target != nullptr && target->parent() != nullptr &&
        (dropIndicatorPosition() != OnItem || !target->flags().testFlag(Qt::ItemIsDropEnabled))) {
        const QTreeWidgetItem* next = target->parent()->child(target->parent()->indexOfChild(target) +
                                                              (dropIndicatorPosition() == AboveItem ? 0 : 1));
        group = node_of(target->parent());
        before = next != nullptr ? std::optional(node_of(next)) : std::nullopt;
    }
    document_.edit(tr("Regroup"),
                   [&](const Scene& scene) { return move_nodes(scene, document_.selection().nodes, group, before); });
    event->setDropAction(Qt::CopyAction);
    event->accept();
    stopAutoScroll();
    setState(NoState);
    viewport()->update();
}

}  // namespace soapwire::studio

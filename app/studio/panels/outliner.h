#pragma once

#include <QTreeWidget>

#include "app/studio/state/document.h"

namespace soapwire::studio {

/// The Outliner panel: a tree in which the user selects, renames, hides and regroups shapes and groups.
class Outliner : public QTreeWidget {
public:
    explicit Outliner(Document& document);

    void rename_selected();

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void refresh();
    void fill(QTreeWidgetItem* item, const Node& node, bool is_hidden);
    void finish_renaming();
    void take_selection();
    bool toggle_eye(const QPoint& place);

    Document& document_;
    bool is_refreshing_ = false;
};

}  // namespace soapwire::studio

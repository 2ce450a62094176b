#pragma once

#include <QTreeWidget>

#include "app/studio/state/workspace.h"
#include "modeling/surfacing/diagnostics.h"

namespace soapwire::studio {

/// The Problems panel. It lists what the solid has lost, with a button that mends each, and then unfilled loops, curves
/// on no loop, inaccurate patches, repairs and warnings. A click on a row shows the place in the view.
class Problems : public QTreeWidget {
    Q_OBJECT

public:
    explicit Problems(Workspace& workspace);

signals:
    void counted_losses(int count);

private:
    struct Entry {
        NodeId shape{};
        Diagnostic diagnostic;
    };

    void refresh();
    void add_diagnostics(Diagnostic::Kind kind, const QString& title, const QString& icon_name);
    void add_losses(const std::set<Loss::Kind>& kinds, const QString& title);
    void point_at(const std::vector<Vec3>& places);
    void go_to(const QTreeWidgetItem* item);

    Workspace& workspace_;
    std::vector<Entry> entries_;
    std::vector<std::shared_ptr<const Solid>> listed_;
    std::shared_ptr<const LossReport> report_;
};

}  // namespace soapwire::studio

#pragma once

#include <QTreeWidget>

#include "app/studio/state/workspace.h"
#include "modeling/surfacing/diagnostics.h"

namespace soapwire::studio {

/// The Problems panel, which lists warnings and diagnostics: unfilled loops, curves on no loop, inaccurate patches and
/// repairs. A click on a diagnostic frames it in the view.
class Problems : public QTreeWidget {
public:
    explicit Problems(Workspace& workspace);

private:
    struct Entry {
        NodeId shape{};
        Diagnostic diagnostic;
    };

    void refresh();
    void add_diagnostics(Diagnostic::Kind kind, const QString& title, const QString& icon_name);
    void go_to(const QTreeWidgetItem* item);

    Workspace& workspace_;
    std::vector<Entry> entries_;
    std::vector<std::shared_ptr<const Solid>> listed_;
};

}  // namespace soapwire::studio

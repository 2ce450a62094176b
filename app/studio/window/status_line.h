#pragma once

#include <QLabel>
#include <QStatusBar>

#include "app/studio/state/workspace.h"

namespace soapwire::studio {

/// The status bar. Shows the tool's hint, or for a few seconds the latest news, and on the right the preview's state.
class StatusLine : public QStatusBar {
public:
    explicit StatusLine(Workspace& workspace);

    void set_hint(const QString& hint);
    void report(const QString& news, bool is_warning = false);
    void show_snaps(bool are_shown) { snaps_->setVisible(are_shown); }

private:
    void show_state();

    Workspace& workspace_;
    QString hint_;
    QLabel* text_;
    QLabel* state_;
    QWidget* snaps_;
    QTimer fading_;
};

}  // namespace soapwire::studio

#include "app/studio/panels/plane_options.h"

#include <QToolButton>

#include "app/studio/panels/fields.h"

namespace soapwire::studio {

QWidget* make_plane_options(Workspace& workspace) {
    QComboBox* kind =
        make_choice("plane", {"YZ", "XZ", "XY", QObject::tr("Auto"), QObject::tr("View"), QObject::tr("Patches")},
                    [&workspace](int choice) {
                        workspace.change_view(
                            [&](ViewSettings& view) { view.plane.kind = static_cast<DrawingPlane::Kind>(choice); });
                    });
    kind->setToolTip(QObject::tr(
        "Auto is the floor, or in a side view the plane that faces you. Patches draws on the surface itself."));
    kind->setFocusPolicy(Qt::TabFocus);
    auto* offset = new NumberField("plane_offset", [&workspace](double value) {
        workspace.change_view([&](ViewSettings& view) { view.plane.offset = value; });
    });
    offset->as_length()->setFixedWidth(76);
    const auto refresh = [&workspace, kind, offset] {
        kind->setCurrentIndex(static_cast<int>(workspace.view().plane.kind));
        offset->show_value(workspace.view().plane.offset);
        offset->setEnabled(workspace.view().plane.kind < DrawingPlane::Kind::view);
    };
    QObject::connect(&workspace, &Workspace::view_changed, kind, refresh);
    refresh();

    auto* strip = new QWidget;
    auto* row = new QHBoxLayout(strip);
    row->setContentsMargins(8, 0, 8, 0);
    for (QWidget* part : std::initializer_list<QWidget*>{new QLabel(QObject::tr("Draw on")), kind,
                                                         new QLabel(QObject::tr("at")), offset}) {
        row->addWidget(part);
    }
    row->addStretch();
    return strip;
}

QWidget* make_snap_switches(Workspace& workspace) {
    const std::array<std::pair<QString, QString>, 7> labels{
        {{QObject::tr("Junction"), QObject::tr("Where curves end or meet")},
         {QObject::tr("Quadrant"), QObject::tr("The outermost points of a circle along each axis")},
         {QObject::tr("Centre"), QObject::tr("The centre of a circle, an arc or a loop, and the origin")},
         {QObject::tr("Midpoint"), QObject::tr("Halfway along a curve")},
         {QObject::tr("Curve"), QObject::tr("Any point of a curve, or of an axis")},
         {QObject::tr("Grid"), QObject::tr("Where the grid's lines cross")},
         {QObject::tr("In plane"), QObject::tr("Stay on the drawing plane. Hold Shift to leave it for one point")}}};
    auto* strip = new QWidget;
    auto* row = new QHBoxLayout(strip);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(2);
    row->addWidget(make_label(QObject::tr("Snap"), "faint"));
    for (std::size_t i = 0; i < labels.size(); ++i) {
        const auto snap = static_cast<Snap>(i);
        auto* button = new QToolButton;
        button->setObjectName("snap_" + labels[i].first.toLower().replace(' ', '_'));
        button->setText(labels[i].first);
        button->setToolTip(
            QObject::tr("%1. Click to turn it on or off; hold Ctrl to snap to nothing.").arg(labels[i].second));
        button->setStyleSheet("padding: 1px 3px");
        button->setCheckable(true);
        button->setChecked(workspace.view().snaps.contains(snap));
        button->setFocusPolicy(Qt::TabFocus);
        QObject::connect(button, &QToolButton::clicked, button, [&workspace, snap] {
            workspace.change_view([&](ViewSettings& view) {
                if (view.snaps.erase(snap) == 0) {
                    view.snaps.insert(snap);
                }
            });
        });
        row->addWidget(button);
    }
    return strip;
}

}  // namespace soapwire::studio

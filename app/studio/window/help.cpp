#include "app/studio/window/help.h"

#include <QApplication>
#include <QMessageBox>

#include "app/studio/look/colours.h"

namespace soapwire::studio {
namespace {

void show_page(QWidget* parent, const QString& title, const QString& html) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, title, html, QMessageBox::Close, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

}  // namespace

void show_controls(QWidget* parent) {
    QString rows;
    const auto add = [&](const QString& what, const QString& how) {
        rows += QString("<tr><td style='padding-right: 18px'><nobr>%1</nobr></td><td><nobr>%2</nobr></td></tr>")
                    .arg(what, how);
    };
    const auto swatch = [](const QColor& colour) {
        return QString("<span style='color: %1'>■■■</span>").arg(colour.name());
    };
    add(QObject::tr("<b>Orbit</b>"), QObject::tr("Right or middle drag, or Alt and left drag"));
    add(QObject::tr("<b>Pan</b>"), QObject::tr("The same with Shift"));
    add(QObject::tr("<b>Zoom</b>"), QObject::tr("The wheel, towards the cursor"));
    add(QObject::tr("<b>Views</b>"), QObject::tr("1 front, 3 right, 7 top, 0 three-quarter, 5 orthographic"));
    add(QObject::tr("<b>Frame</b>"), QObject::tr("F the selection, Home everything"));
    add(QObject::tr("<b>Type</b>"),
        QObject::tr("= and x,y for a first point. Then a length, a radius, x,y or @ and a step"));
    add(QObject::tr("<b>Snap</b>"), QObject::tr("Ctrl snaps to nothing, and Shift leaves the drawing plane"));
    add(QObject::tr("<b>Add</b>"), QObject::tr("Shift+A"));
    add(QObject::tr("<b>Cancel</b>"), QObject::tr("Esc gives up a drag or a stroke"));
    add({}, {});
    add(swatch(colours::front), QObject::tr("The outside of a patch"));
    add(swatch(colours::back), QObject::tr("Its inside"));
    add(swatch(colours::boundary), QObject::tr("The boundary: the rim of a hole"));
    add(swatch(colours::unused), QObject::tr("A curve on no loop"));
    show_page(parent, QObject::tr("Mouse and Keys"), "<table cellspacing='4'>" + rows + "</table>");
}

void show_about(QWidget* parent) {
    show_page(parent, QObject::tr("About Soapwire"),
              QObject::tr("<h3>Soapwire %1</h3><p>From a 3D sketch to a solid.</p><p>Free software under the GNU "
                          "General Public License, version 3 or later.</p>")
                  .arg(QApplication::applicationVersion()));
}

}  // namespace soapwire::studio

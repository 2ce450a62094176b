#include "app/studio/look/icons.h"

#include <QIconEngine>
#include <QPainter>
#include <QSvgRenderer>

namespace soapwire {
extern const char* const embedded_icons;
}

namespace soapwire::studio {
namespace {

class AtlasIcon : public QIconEngine {
public:
    explicit AtlasIcon(QString name) : name_(std::move(name)) {}

    QIconEngine* clone() const override { return new AtlasIcon(name_); }

    void paint(QPainter* painter, const QRect& area, QIcon::Mode mode, QIcon::State /*state*/) override {
        static QSvgRenderer sheet{QByteArray(embedded_icons)};
        const double side = std::min(area.width(), area.height());
        painter->save();
        painter->setOpacity(mode == QIcon::Disabled ? 0.3 : 1);
        painter->translate(QRectF(area).center() - QPointF(side, side) / 2);
        painter->scale(side / sheet.viewBoxF().width(), side / sheet.viewBoxF().height());
        sheet.render(painter, name_, sheet.boundsOnElement(name_));
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap result(size);
        result.fill(Qt::transparent);
        QPainter painter(&result);
        paint(&painter, result.rect(), mode, state);
        return result;
    }

private:
    QString name_;
};

}  // namespace

QIcon icon(const QString& name) {
    return name.isEmpty() ? QIcon() : QIcon(new AtlasIcon(name));
}

}  // namespace soapwire::studio

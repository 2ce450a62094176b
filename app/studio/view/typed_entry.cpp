#include "app/studio/view/typed_entry.h"

#include <utility>

#include "app/studio/look/colours.h"

namespace soapwire::studio {

bool TypedEntry::wants(const QKeyEvent& event, const Tool& tool) const {
    if (event.modifiers().testFlag(Qt::ControlModifier) && !event.modifiers().testFlag(Qt::AltModifier)) {
        return false;
    }
    const QString openers = tool.is_under_way() ? "=@-.0123456789" : "=";
    return text_ || (!tool.prompt().isEmpty() && event.text().size() == 1 && openers.contains(event.text()));
}

void TypedEntry::finish(Tool& tool, Document& document) {
    if (const std::optional<QString> text = std::exchange(text_, std::nullopt)) {
        try {
            tool.take({*text, document.scene().unit});
        } catch (const Error& error) {
            text_ = text;
            Q_EMIT document.refused(error.what());
        }
    }
}

void TypedEntry::take(const QKeyEvent& event, Tool& tool, Document& document) {
    if (event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter) {
        finish(tool, document);
        return;
    }
    QString text = text_.value_or(QString());
    text_.reset();
    if (event.key() == Qt::Key_Backspace) {
        text_ = text.isEmpty() ? std::nullopt : std::optional(text.chopped(1));
    } else if (event.key() != Qt::Key_Escape) {
        const bool adds = event.text().size() == 1 && event.text().front().isPrint() && event.text() != "=";
        text_ = adds ? text.append(event.text()) : text;
    }
}

void TypedEntry::paint(QPainter& painter, const Tool& tool) const {
    if (!text_ && !(tool.is_under_way() && !tool.prompt().isEmpty())) {
        return;
    }
    const QString label = tool.prompt() + ":  ";
    const QString typed = text_ ? *text_ + "|" : QString();
    const int width =
        painter.fontMetrics().horizontalAdvance(label) + std::max(110, painter.fontMetrics().horizontalAdvance(typed));
    const QRectF card((painter.window().width() - width) / 2.0 - 12, painter.window().height() - 48, width + 24, 32);
    painter.setPen(text_ ? QPen(colours::accent, 1.5) : QPen(Qt::NoPen));
    painter.setBrush(faded(colours::field, 0.92));
    painter.drawRoundedRect(card, 6, 6);
    painter.setPen(colours::faint_text);
    painter.drawText(card.adjusted(12, 0, 0, 0), Qt::AlignVCenter, label);
    painter.setPen(colours::text);
    painter.drawText(card.adjusted(12 + painter.fontMetrics().horizontalAdvance(label), 0, 0, 0), Qt::AlignVCenter,
                     typed);
}

}  // namespace soapwire::studio

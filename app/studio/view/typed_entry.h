#pragma once

#include <QKeyEvent>

#include "app/studio/tools/tool.h"

namespace soapwire::studio {

/// The line in which numbers are typed into the view, for the current tool. It opens with =, or with a digit once a
/// gesture is under way. Enter hands the numbers to the tool, and Esc drops them.
class TypedEntry {
public:
    /// Whether a key is for the entry, and so is no shortcut.
    bool wants(const QKeyEvent& event, const Tool& tool) const;
    /// Takes a key that it wants. A mistake is reported through the document.
    void take(const QKeyEvent& event, Tool& tool, Document& document);
    /// Hands the numbers to the tool, if the line is open. After a mistake it stays open.
    void finish(Tool& tool, Document& document);
    void close() { text_.reset(); }

    void paint(QPainter& painter, const Tool& tool) const;

private:
    std::optional<QString> text_;
};

}  // namespace soapwire::studio

#pragma once

#include "app/studio/tools/tool.h"

namespace soapwire::studio {

/// Opens and fills loops, and with a modifier forbids one or flips its piece.
class PatchTool : public Tool {
public:
    using Tool::Tool;

    QString hint() const override;
    ViewNeeds view_needs() const override { return {false, true, {}}; }
    Qt::CursorShape cursor() const override { return Qt::PointingHandCursor; }
    void hover(const Pointer& pointer) override;
    void click(const Pointer& pointer) override;
    void paint(QPainter& painter) const override;

private:
    struct Action {
        QString name;
        EditableSketch (*edit)(const EditableSketch&, const Loop&) = nullptr;
    };

    Action action() const;

    Pointer pointer_;
};

}  // namespace soapwire::studio

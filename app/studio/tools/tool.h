#pragma once

#include <QPainter>

#include "app/studio/state/picking.h"

namespace soapwire::studio {

struct Pointer {
    QPointF place;
    Qt::KeyboardModifiers modifiers;

    bool shift() const { return modifiers.testFlag(Qt::ShiftModifier); }
    bool control() const { return modifiers.testFlag(Qt::ControlModifier); }
};

/// What the left button does in the view. A press is followed by a click, or by drags and a drop, unless it is
/// cancelled.
class Tool {
public:
    /// What it needs to be shown.
    struct ViewNeeds {
        bool hidden_curves = false;
        bool open_loops = false;
        /// In place of the floor.
        std::optional<Plane> grid;
    };

    explicit Tool(Workspace& shared) : workspace(shared), document(shared.document), camera(shared.camera()) {}
    virtual ~Tool() = default;

    /// For the status bar.
    virtual QString hint() const = 0;
    virtual ViewNeeds view_needs() const { return {}; }
    virtual Qt::CursorShape cursor() const { return Qt::ArrowCursor; }
    virtual bool draws_on_plane() const { return false; }

    virtual void activate() {}
    virtual void hover(const Pointer& /*pointer*/) {}
    virtual void leave() { hovered.reset(); }
    virtual void press(const Pointer& /*pointer*/) {}
    virtual void click(const Pointer& /*pointer*/) {}
    virtual void drag(const Pointer& /*pointer*/) {}
    virtual void drop(const Pointer& pointer) { click(pointer); }
    /// These return whether they had a use for it.
    virtual bool double_click(const Pointer& /*pointer*/) { return false; }
    virtual bool key(int /*key*/) { return false; }
    /// Forgets all that it has begun or picked.
    virtual void cancel() { hovered.reset(); }

    /// Over the view. By default it lights up what is hovered.
    virtual void paint(QPainter& painter) const;

protected:
    Workspace& workspace;
    Document& document;
    const Camera& camera;
    std::optional<Pick> hovered;
};

}  // namespace soapwire::studio

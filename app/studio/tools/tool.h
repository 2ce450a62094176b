#pragma once

#include <QPainter>

#include "app/studio/state/picking.h"
#include "app/studio/state/typed_numbers.h"

namespace soapwire::studio {

/// The cursor's place in the view, and the modifier keys that are held.
struct Pointer {
    QPointF place;
    Qt::KeyboardModifiers modifiers;

    bool shift() const { return modifiers.testFlag(Qt::ShiftModifier); }
    bool control() const { return modifiers.testFlag(Qt::ControlModifier); }
};

/// The base class of the tools, which handle the left mouse button in the view. A press is followed by a click, or by
/// drags and a drop, unless the gesture is cancelled.
class Tool {
public:
    /// The extras that the view must show while a tool is current.
    struct ViewNeeds {
        bool hidden_curves = false;
        bool open_loops = false;
        /// The plane on which to draw the grid in place of the floor.
        std::optional<Plane> grid;
    };

    explicit Tool(Workspace& shared) : workspace(shared), document(shared.document), camera(shared.camera()) {}
    virtual ~Tool() = default;

    /// The instructions that the status bar shows for this tool.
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
    /// `double_click` and `key` return whether the tool handled the event.
    virtual bool double_click(const Pointer& /*pointer*/) { return false; }
    virtual bool key(int /*key*/) { return false; }
    /// Says what may be typed into the view now, and is empty if nothing may.
    virtual QString prompt() const { return {}; }
    /// Whether a gesture has begun. Digits are then typed, and do not turn the view.
    virtual bool is_under_way() const { return false; }
    /// Acts on typed numbers. Throws Error if they make no sense here.
    virtual void take(const TypedNumbers& /*typed*/) {}
    /// Abandons the gesture in progress, and forgets whatever the tool has picked.
    virtual void cancel() { hovered.reset(); }

    /// Paints the tool's marks over the view. The default highlights the hovered junction, curve or patch.
    virtual void paint(QPainter& painter) const;

protected:
    Workspace& workspace;
    Document& document;
    const Camera& camera;
    std::optional<Pick> hovered;
};

}  // namespace soapwire::studio

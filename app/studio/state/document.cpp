#include "app/studio/state/document.h"

#include <utility>

namespace soapwire::studio {

class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const QString& name, Scene after)
        : QUndoCommand(name),
          document_(document),
          before_(document.state_),
          after_(std::make_shared<Scene>(std::move(after))) {}

    void undo() override { document_.go_to(before_); }
    void redo() override { document_.go_to(after_); }

private:
    Document& document_;
    std::shared_ptr<Scene> before_;
    std::shared_ptr<Scene> after_;
};

void Document::go_to(std::shared_ptr<Scene> state) {
    selection_ = selection_.carried(*state_, *state);
    state_ = std::move(state);
    dragged_.reset();
    Q_EMIT changed();
    Q_EMIT stepped();
    Q_EMIT selection_changed();
    Q_EMIT file_changed();
}

void Document::reset(Scene scene, const ProjectFile& file, const QString& title) {
    history_.clear();
    selection_ = {};
    auto state = std::make_shared<Scene>(std::move(scene));
    mark_saved(state, file, title);
    go_to(std::move(state));
}

bool Document::edit(const QString& name, const Edit& change) {
    try {
        Scene after = change(*state_);
        after.require_in_range();
        if (after == *state_) {
            go_to(state_);
        } else {
            history_.push(new Step(*this, name, std::move(after)));
        }
        return true;
    } catch (const Error& error) {
        cancel_drag();
        Q_EMIT refused(QString::fromStdString(error.what()));
        return false;
    }
}

bool Document::edit_shape(const QString& name, NodeId shape, const SketchEdit& change) {
    return edit(name, in_shape(shape, change));
}

void Document::drag(const Edit& change) {
    try {
        Scene after = change(*state_);
        after.require_in_range();
        dragged_ = std::move(after);
    } catch (const Error&) {
        return;
    }
    Q_EMIT changed();
}

void Document::finish_drag(const QString& name) {
    if (dragged_) {
        history_.push(new Step(*this, name, *dragged_));
    }
}

void Document::cancel_drag() {
    if (std::exchange(dragged_, std::nullopt)) {
        Q_EMIT changed();
    }
}

void Document::adopt_loops(const Scene& settled) {
    if (!dragged_) {
        *state_ = settled;
    }
}

void Document::select(Selection selection) {
    selection_ = std::move(selection);
    Q_EMIT selection_changed();
}

void Document::select_nodes(const NodeIds& nodes) {
    Selection selection = Selection::within(selection_.active);
    selection.nodes = nodes;
    for (const Node* shape : scene().visible_shapes()) {
        selection.active = !nodes.empty() && shape->id == nodes.back() ? shape->id : selection.active;
    }
    select(std::move(selection));
}

const Node* Document::active_shape() const {
    return selection_.active == NodeId{} ? nullptr : scene().find(selection_.active);
}

void Document::mark_saved(Version version, const ProjectFile& file, const QString& title) {
    saved_ = std::move(version);
    file_ = file;
    title_ = title;
    Q_EMIT file_changed();
}

Document::Edit in_node(NodeId id, std::function<void(Node&)> change) {
    return [id, change = std::move(change)](Scene scene) {
        if (Node* node = scene.find(id)) {
            change(*node);
        }
        return scene;
    };
}

Document::Edit in_shape(NodeId shape, Document::SketchEdit change) {
    return [shape, change = std::move(change)](const Scene& scene) {
        const Node* node = scene.find(shape);
        if (node == nullptr || node->is_group()) {
            throw Error("there is no shape to edit");
        }
        return with_sketch(scene, shape, change(node->source->sketch()));
    };
}

}  // namespace soapwire::studio

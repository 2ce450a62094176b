#pragma once

#include <QUndoStack>

#include "app/studio/state/selection.h"

namespace soapwire::studio {

/// The open scene, its history and the selection. Undo returns to an earlier scene, so no edit needs an inverse.
class Document : public QObject {
    Q_OBJECT

public:
    using Edit = std::function<Scene(const Scene&)>;
    using SketchEdit = std::function<EditableSketch(const EditableSketch&)>;
    /// Names one step of the history.
    using Version = std::shared_ptr<const Scene>;

    /// In the middle of a drag, as it is dragged.
    const Scene& scene() const { return dragged_ ? *dragged_ : *state_; }
    Version version() const { return state_; }
    QUndoStack& history() { return history_; }

    /// Starts anew. `path` is the project's file, or empty if it has none yet.
    void reset(Scene scene, const QString& path, const QString& title);

    /// Makes one step of the history. An edit that throws Error changes nothing, and is `refused`.
    bool edit(const QString& name, const Edit& change);
    bool edit_shape(const QString& name, NodeId shape, const SketchEdit& change);

    /// Shows a change of the scene as it was before the drag. One that cannot be done is passed over.
    void drag(const Edit& change);
    void finish_drag(const QString& name);
    void cancel_drag();
    bool is_dragging() const { return dragged_.has_value(); }

    /// Takes the present scene with its loops found. It is no step of the history.
    void adopt_loops(const Scene& settled);

    const Selection& selection() const { return selection_; }
    void select(Selection selection);
    void select_nodes(const NodeIds& nodes);
    /// Null if there is none.
    const Node* active_shape() const;

    const QString& path() const { return path_; }
    const QString& title() const { return title_; }
    bool is_modified() const { return state_ != saved_; }
    /// With no version, nothing counts as saved.
    void mark_saved(Version version, const QString& path, const QString& title);

    /// What the readers said of the files that it was made from.
    QStringList notes;

signals:
    /// Also for each move of a drag.
    void changed();
    /// The history has moved, so whatever a tool has begun no longer fits.
    void stepped();
    void selection_changed();
    void file_changed();
    void refused(const QString& cause);

private:
    class Step;

    void go_to(std::shared_ptr<Scene> state);

    std::shared_ptr<Scene> state_ = std::make_shared<Scene>();
    std::optional<Scene> dragged_;
    Version saved_ = state_;
    Selection selection_;
    QString path_;
    QString title_ = tr("Untitled");
    QUndoStack history_;
};

/// A change of one node, as an edit of the scene.
Document::Edit in_node(NodeId id, std::function<void(Node&)> change);

/// An edit of one shape's drawing, as an edit of the scene.
Document::Edit in_shape(NodeId shape, Document::SketchEdit change);

}  // namespace soapwire::studio

#pragma once

#include "app/studio/panels/solid_form.h"
#include "app/studio/state/workspace.h"

namespace soapwire::studio {

/// The Properties panel, which edits the placement and options of the selected node, or else of the active shape.
class Properties : public QWidget {
public:
    explicit Properties(Workspace& workspace);

private:
    QWidget* make_placement_form();
    QWidget* make_group_form();
    QWidget* make_shape_form();
    QWidget* make_junction_form();
    QWidget* make_circle_form();
    /// The position of the one definition that the selected curves have, if that is a circle.
    std::optional<std::size_t> selected_circle() const;
    const Node& subject() const;
    void edit_source(const QString& name, const std::function<void(ShapeSource&)>& change);
    void edit_sketch(const QString& name, const std::function<void(EditableSketch&)>& change);
    void refresh();

    Document& document_;
    QLabel* title_ = make_label({}, "heading");
    QLabel* counts_ = make_label({}, "faint");
    std::array<VectorField*, 3> placement_{};
    VectorField* size_ = nullptr;
    QComboBox* unit_ = nullptr;
    QWidget* circle_form_ = nullptr;
    NumberField* radius_ = nullptr;
    VectorField* centre_ = nullptr;
    QWidget* group_form_ = nullptr;
    QComboBox* operation_ = nullptr;
    QCheckBox* blend_ = nullptr;
    QWidget* shape_form_ = nullptr;
    QFormLayout* shape_rows_ = nullptr;
    QComboBox* surface_ = nullptr;
    NumberField* crease_ = nullptr;
    NumberField* tolerance_ = nullptr;
    QComboBox* symmetry_ = nullptr;
    NumberField* mirror_at_ = nullptr;
    SolidForm* solid_form_ = nullptr;
    QWidget* junction_form_ = nullptr;
    VectorField* junction_ = nullptr;
};

}  // namespace soapwire::studio

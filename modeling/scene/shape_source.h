#pragma once

#include <variant>

#include "modeling/scene/editable_sketch.h"
#include "modeling/volume/solidify.h"

namespace soapwire {

/// What a shape of a scene is made from, in its own coordinates: either a sketch or an imported surface.
struct ShapeSource {
    /// Never null. It is shared, since it may be large and no edit changes it.
    using Imported = std::shared_ptr<const ImportedSurface>;

    std::variant<EditableSketch, Imported> geometry;
    SurfaceOptions options{};
    SolidOptions solid_options{};

    /// Calls `on_sketch` with the EditableSketch, or `on_imported` with the Imported, and returns the result.
    template <class OnSketch, class OnImported>
    auto match(const OnSketch& on_sketch, const OnImported& on_imported) const {
        const auto* const own = std::get_if<EditableSketch>(&geometry);
        return own != nullptr ? on_sketch(*own) : on_imported(std::get<Imported>(geometry));
    }

    bool is_sketch() const { return std::holds_alternative<EditableSketch>(geometry); }
    /// The shape's curves and loops. An imported surface has none, and gives a settled sketch that is empty.
    const EditableSketch& sketch() const;

    /// Whether it is a sketch with no curves.
    bool is_empty() const { return is_sketch() && sketch().network.curves.empty(); }
    /// The bounding box of its curves or its imported surface, after applying `transform`.
    Box3 bounds(const Affine& transform) const;
};

/// Whether a shape's sheets and lone curves get a body.
inline bool is_thickened(const ShapeSource& source) {
    return source.solid_options.thickness.value_or(AutoLength{source.sketch().is_painted}).is_on();
}

}  // namespace soapwire

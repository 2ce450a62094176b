#pragma once

#include <set>

#include "modeling/scene/editable_sketch.h"

namespace soapwire {

/// Curves that belong to no sketch: they were copied from one, or are about to be added.
struct CurveSet {
    std::vector<Polyline> strokes;
    /// The definitions of those strokes that have one.
    std::vector<CurveDefinition> definitions{};

    /// Adds a definition with its stroke. Throws Error if it makes no curve.
    void add(const CurveDefinition& definition);
    void add(const CurveSet& other, const Affine& transform);
    CurveSet moved(const Affine& transform) const;
    Box3 bounds() const;
};

/// The positions in `sketch.definitions` of those that define any of `curves`.
std::vector<std::size_t> definitions_at(const EditableSketch& sketch, const std::set<CurveId>& curves);

/// Copies curves, with the definitions that are wholly among them.
CurveSet copy_curves(const EditableSketch& sketch, const std::set<CurveId>& curves);

/// Adds curves as `add_strokes` does, and keeps their definitions. Throws Error if all are there already.
EditableSketch add_curves(const EditableSketch& sketch, const CurveSet& curves);

}  // namespace soapwire

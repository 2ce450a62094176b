#include "modeling/scene/edit/curve_set.h"

#include <utility>

#include "modeling/scene/edit/curves.h"

namespace soapwire {
namespace {

double drawn_length(const Network& network) {
    double sum = 0;
    std::ranges::for_each(network.curves, [&](const Curve& curve) { sum += length(curve.points); });
    return sum;
}

}  // namespace

void CurveSet::add(const CurveDefinition& definition) {
    if (const std::string cause = definition.fault(); !cause.empty()) {
        throw Error(cause);
    }
    strokes.push_back(definition.points());
    definitions.push_back(definition);
}

void CurveSet::add(const CurveSet& other, const Affine& transform) {
    for (const Polyline& stroke : other.strokes) {
        std::ranges::transform(stroke, std::back_inserter(strokes.emplace_back()),
                               [&](const Vec3& point) { return Vec3(transform * point); });
    }
    std::ranges::transform(other.definitions, std::back_inserter(definitions),
                           [&](const CurveDefinition& definition) { return definition.moved(transform); });
}

CurveSet CurveSet::moved(const Affine& transform) const {
    CurveSet image;
    image.add(*this, transform);
    return image;
}

Box3 CurveSet::bounds() const {
    Box3 box;
    std::ranges::for_each(strokes, [&](const Polyline& stroke) { box.extend(bounds_of(stroke)); });
    return box;
}

std::vector<std::size_t> definitions_at(const EditableSketch& sketch, const std::set<CurveId>& curves) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; !curves.empty() && i < sketch.definitions.size(); ++i) {
        if (std::ranges::any_of(sketch.definitions[i].curves_in(sketch.network),
                                [&](CurveId id) { return curves.contains(id); })) {
            found.push_back(i);
        }
    }
    return found;
}

CurveSet copy_curves(const EditableSketch& sketch, const std::set<CurveId>& curves) {
    CurveSet copy;
    std::ranges::for_each(curves, [&](CurveId id) { copy.strokes.push_back(sketch.network[id].points); });
    std::ranges::copy_if(sketch.definitions, std::back_inserter(copy.definitions),
                         [&](const CurveDefinition& definition) {
                             const std::vector<CurveId> own = definition.curves_in(sketch.network);
                             return !own.empty() && std::ranges::includes(curves, own);
                         });
    return copy;
}

EditableSketch add_curves(const EditableSketch& sketch, const CurveSet& curves) {
    EditableSketch result = add_strokes(sketch, curves.strokes);
    if (drawn_length(result.network) <= (1 + 1e-9) * drawn_length(sketch.network)) {
        throw Error("nothing was added, because the same curves are there already");
    }
    std::vector<CurveDefinition> all = std::exchange(result.definitions, {});
    for (const CurveDefinition& definition : curves.definitions) {
        all.push_back(definition);
        if (sketch.symmetry) {
            all.push_back(definition.moved(sketch.symmetry->affine()));
        }
    }
    std::set<std::vector<CurveId>> defined{{}};
    std::ranges::copy_if(all, std::back_inserter(result.definitions), [&](const CurveDefinition& definition) {
        return defined.insert(definition.curves_in(result.network)).second;
    });
    return result;
}

}  // namespace soapwire

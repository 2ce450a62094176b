#pragma once

#include <set>

#include "geometry/point_index.h"
#include "modeling/scene/editable_sketch.h"

namespace soapwire {

/// Finds the mirror images of a network's parts within it. A sketch is seldom symmetric to the last digit, so they need
/// only be near.
class MirrorMap {
public:
    /// The network must outlive the map. With no mirror, nothing has an image.
    MirrorMap(const Network& network, const std::optional<Mirror>& mirror);
    explicit MirrorMap(const EditableSketch& sketch) : MirrorMap(sketch.network, sketch.symmetry) {}

    /// Returns the mirror image of a junction or a curve, if the network has one. One on the plane is its own image.
    std::optional<JunctionId> of(JunctionId junction) const;
    std::optional<CurveId> of(CurveId curve) const;

    /// Returns `ids` together with their mirror images.
    template <class Id>
    std::set<Id> with_images(const std::set<Id>& ids) const {
        std::set<Id> all = ids;
        for (const Id id : ids) {
            all.insert(of(id).value_or(id));
        }
        return all;
    }

private:
    const Network& network_;
    std::optional<Mirror> mirror_;
    double reach_ = 0;
    std::optional<PointIndex> junctions_;
    std::multimap<std::pair<JunctionId, JunctionId>, CurveId> between_;
};

/// Guesses where a designer would put the mirror across an axis: in the middle of a symmetric network, at the cut side
/// of a half, and otherwise at 0.
Mirror likely_mirror(const Network& network, int axis);

}  // namespace soapwire

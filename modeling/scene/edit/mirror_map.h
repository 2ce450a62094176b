#pragma once

#include <set>

#include "geometry/point_index.h"
#include "modeling/scene/editable_sketch.h"

namespace soapwire {

/// Finds the mirror images of a network's parts within it. A sketch is seldom symmetric to the last digit, so they need
/// only be near.
class MirrorMap {
public:
    /// The network must outlive it. With no mirror, nothing has a twin.
    MirrorMap(const Network& network, const std::optional<Mirror>& mirror);
    explicit MirrorMap(const EditableSketch& sketch) : MirrorMap(sketch.network, sketch.symmetry) {}

    /// One that lies on the plane is its own twin.
    std::optional<JunctionId> of(JunctionId junction) const;
    std::optional<CurveId> of(CurveId curve) const;

    /// These and their twins.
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

/// Where a designer would put the mirror across an axis: in the middle of a network that is symmetric, at the cut side
/// of one that is a half, and otherwise at 0.
Mirror likely_mirror(const Network& network, int axis);

}  // namespace soapwire

#pragma once

#include "geometry/box_index.h"
#include "modeling/loops/proxy_patch.h"

namespace soapwire {

/// Finds the chains of a block that pass through a candidate's patch. On a real surface none does, and where two
/// patches cut each other, a chain of one pierces the other. Several threads may use it at once.
class PiercingChains {
public:
    /// The block must outlive this object.
    explicit PiercingChains(const BiconnectedBlock& block);

    /// Counts, up to `most`, the chains that cross the proxy patch of a face an odd number of times.
    int count(const Circuit& face, const ProxyPatch& proxy, int most) const;

private:
    const BiconnectedBlock& block_;
    /// A few points along each chain, and their bounding box.
    std::vector<Polyline> outlines_;
    std::vector<Box3> boxes_;
    BoxIndex index_;
};

}  // namespace soapwire

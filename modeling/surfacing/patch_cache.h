#pragma once

#include <mutex>
#include <unordered_map>

#include "geometry/point_index.h"
#include "modeling/surfacing/spanned_patch.h"

namespace soapwire {

/// Remembers patches by their loops' points and normals, so that an edit solves only those that it touched, each
/// starting from the patch it had before.
///
/// A cached patch may start at another point of its loop, or have been solved for a slightly different network size. It
/// meets the tolerance but may differ in the last bits, so exports use no cache. A round is one evaluation of the
/// scene.
class PatchCache {
public:
    /// Returns the cached patch of a rim, or solves and caches it. Safe to call from several threads.
    SpannedPatch span(
        const PatchRequest& request, const PatchPrecision& precision, const Checkpoint& checkpoint = [] {});

    /// Marks patches as used in this round, so that `sweep` keeps them.
    void keep(const std::vector<std::shared_ptr<const bem::Patch>>& patches);
    /// Ends a round, and forgets the patches that the last few rounds have not used.
    void sweep();

    /// Returns the number of patches that the cache has had to solve.
    std::size_t solves() const { return solves_; }
    /// Returns the number of cached loops compared with new ones, in search of a patch to start from.
    std::size_t comparisons() const { return comparisons_; }

private:
    struct Entry {
        SpannedPatch spanned;
        PatchPrecision precision;
        PatchRequest request;
        /// The round in which it was last asked for.
        std::size_t round = 0;
    };

    /// Returns the cached patch of the loop as it was before it moved, or null.
    std::shared_ptr<const bem::Patch> earlier_patch(const bem::Rim& rim);

    std::mutex mutex_;
    std::unordered_multimap<std::size_t, Entry> entries_;
    /// Patches of earlier rounds that a solve may start from, and their loops' centres. The current round's are left
    /// out, because they depend on the timing of threads.
    std::vector<std::shared_ptr<const bem::Patch>> starts_;
    std::optional<PointIndex> start_centres_;
    std::size_t comparisons_ = 0;
    std::size_t round_ = 0;
    std::size_t solves_ = 0;
};

}  // namespace soapwire

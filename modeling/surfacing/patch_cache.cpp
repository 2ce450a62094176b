#include "modeling/surfacing/patch_cache.h"

#include <algorithm>
#include <numeric>
#include <unordered_set>

namespace soapwire {
namespace {

/// Patches are kept for this many rounds, which is enough for a few steps of undo.
constexpr std::size_t remembered_rounds = 12;

/// A patch serves networks up to this many times as large or small as its own.
constexpr double size_leeway = 2;

/// A solve starts from a patch whose points are all within this share of the loop's diameter of its own.
constexpr double greatest_step = 0.25;

/// Frames within this angle of each other give the same patch.
constexpr double same_frame = 1e-6;

/// Hashes a rim's points, whichever of them comes first.
std::size_t rim_hash(const bem::Rim& rim) {
    std::size_t sum = 0;
    for (const Vec3& point : rim.points()) {
        sum += std::hash<double>()(point.x() + 3 * point.y() + 7 * point.z());
    }
    return sum;
}

Vec3 mean_point(const bem::Rim& rim) {
    return std::accumulate(rim.points().begin(), rim.points().end(), Vec3(Vec3::Zero())) / rim.points().size();
}

/// Whether two requests have the same rim, frames and fullness, from whichever point each starts.
bool is_same_request(const PatchRequest& first, const PatchRequest& second) {
    const std::vector<Vec3>& a = first.framed.rim.points();
    const std::vector<Vec3>& b = second.framed.rim.points();
    const std::size_t start = std::ranges::find(a, b.front()) - a.begin();
    if (a.size() != b.size() || start == a.size() || first.fullness != second.fullness ||
        first.compound != second.compound || first.edges.empty() != second.edges.empty() ||
        first.least_blend != second.least_blend || first.framed.frames.size() != second.framed.frames.size()) {
        return false;
    }
    for (std::size_t i = 0; i < b.size(); ++i) {
        const std::size_t own = (start + i) % a.size();
        const auto turns = [&](int end) {
            return (first.framed.frames[own].inward[end] - second.framed.frames[i].inward[end]).norm() > same_frame;
        };
        if (a[own] != b[i] || (!first.framed.frames.empty() && (turns(0) || turns(1)))) {
            return false;
        }
    }
    return true;
}

bool serves(const PatchPrecision& made, const PatchPrecision& wanted) {
    const auto is_near = [](double a, double b) { return a < size_leeway * b && b < size_leeway * a; };
    return made.options == wanted.options && is_near(made.size, wanted.size) && is_near(made.contact, wanted.contact);
}

}  // namespace

std::shared_ptr<const bem::Patch> PatchCache::earlier_patch(const bem::Rim& rim) {
    std::shared_ptr<const bem::Patch> nearest;
    if (!start_centres_) {
        return nearest;
    }
    double least = greatest_step * rim.diameter();
    // The mean of the points moves no further than they do.
    for (const std::size_t start : start_centres_->within(mean_point(rim), least)) {
        ++comparisons_;
        const std::vector<Vec3>& points = starts_[start]->rim().points();
        if (points.size() != rim.points().size()) {
            continue;
        }
        double step = 0;
        for (std::size_t i = 0; i < points.size() && step < least; ++i) {
            step = std::max(step, (points[i] - rim.points()[i]).norm());
        }
        if (step < least) {
            least = step;
            nearest = starts_[start];
        }
    }
    return nearest;
}

SpannedPatch PatchCache::span(const PatchRequest& request, const PatchPrecision& precision,
                              const Checkpoint& checkpoint) {
    const bem::Rim& rim = request.framed.rim;
    const std::size_t key = rim_hash(rim);
    std::unique_lock lock(mutex_);
    for (auto [entry, end] = entries_.equal_range(key); entry != end; ++entry) {
        Entry& known = entry->second;
        if (serves(known.precision, precision) && is_same_request(known.request, request)) {
            known.round = round_;
            return known.spanned;
        }
    }
    const std::shared_ptr<const bem::Patch> earlier = earlier_patch(rim);
    lock.unlock();
    SpannedPatch spanned = span_patch(request, precision, checkpoint, earlier.get());
    lock.lock();
    ++solves_;
    entries_.emplace(key, Entry{spanned, precision, request, round_});
    return spanned;
}

void PatchCache::keep(const std::vector<std::shared_ptr<const bem::Patch>>& patches) {
    const std::unordered_set<std::shared_ptr<const bem::Patch>> wanted(patches.begin(), patches.end());
    for (auto& [key, entry] : entries_) {
        entry.round = wanted.contains(entry.spanned.patch) ? round_ : entry.round;
    }
}

void PatchCache::sweep() {
    std::erase_if(entries_, [&](const auto& entry) { return entry.second.round + remembered_rounds < round_; });
    ++round_;
    starts_.clear();
    std::vector<Vec3> centres;
    for (const auto& [key, entry] : entries_) {
        starts_.push_back(entry.spanned.patch);
        centres.push_back(mean_point(entry.spanned.patch->rim()));
    }
    start_centres_ = centres.empty() ? std::nullopt : std::optional(PointIndex(std::move(centres)));
}

}  // namespace soapwire

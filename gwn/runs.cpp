#include "gwn/runs.h"

#include <algorithm>
#include <limits>

namespace soapwire::gwn {
namespace {

constexpr std::int32_t beyond = std::numeric_limits<std::int32_t>::max();

/// The i-th of the places where membership changes: each run's begin, then its end.
std::int32_t change(std::span<const Run> runs, std::size_t i) {
    if (i >= 2 * runs.size()) {
        return beyond;
    }
    return i % 2 == 0 ? runs[i / 2].begin : runs[i / 2].end;
}

Runs merge(std::span<const Run> a, std::span<const Run> b, bool (*keep)(bool, bool)) {
    Runs result;
    std::size_t i = 0;
    std::size_t j = 0;
    for (std::int32_t from = 0; from != beyond;) {
        const std::int32_t to = std::min(change(a, i), change(b, j));
        if (keep(i % 2 == 1, j % 2 == 1)) {
            append(result, {from, to});
        }
        i += static_cast<std::size_t>(change(a, i) == to);
        j += static_cast<std::size_t>(change(b, j) == to);
        from = to;
    }
    return result;
}

}  // namespace

void threshold(std::span<const double> winding_numbers, Runs& runs) {
    runs.clear();
    const auto first = winding_numbers.begin();
    for (auto end = first; end != winding_numbers.end();) {
        const auto begin = std::find_if(end, winding_numbers.end(), [](double w) { return is_inside(w); });
        end = std::find_if(begin, winding_numbers.end(), [](double w) { return !is_inside(w); });
        append(runs, {static_cast<std::int32_t>(begin - first), static_cast<std::int32_t>(end - first)});
    }
}

Runs unite(std::span<const Run> a, std::span<const Run> b) {
    return merge(a, b, [](bool in_a, bool in_b) { return in_a || in_b; });
}

Runs intersect(std::span<const Run> a, std::span<const Run> b) {
    return merge(a, b, [](bool in_a, bool in_b) { return in_a && in_b; });
}

Runs subtract(std::span<const Run> a, std::span<const Run> b) {
    return merge(a, b, [](bool in_a, bool in_b) { return in_a && !in_b; });
}

}  // namespace soapwire::gwn

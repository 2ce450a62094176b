#include "modeling/loops/rotation_system.h"

#include "modeling/common/parallel.h"
#include "modeling/loops/tours.h"

namespace soapwire {
namespace {

/// The number of orders kept for a node, not counting mirror images. A node with five darts has exactly this many.
constexpr std::size_t orders_per_node = 12;
/// So many chains repay a task of their own.
constexpr std::size_t chains_per_task = 16;

std::vector<Tour> best_tours(const std::vector<Dart>& darts, const CornerCosts& costs) {
    std::vector<std::vector<Cost>> table(darts.size(), std::vector<Cost>(darts.size()));
    for (std::size_t i = 0; i < darts.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            table[i][j] = table[j][i] = costs.corner(darts[i], darts[j]);
        }
    }
    return cheapest_tours(table, orders_per_node);
}

}  // namespace

CyclicOrders::CyclicOrders(const BiconnectedBlock& block, const CornerCosts& costs, const Checkpoint& checkpoint)
    : block_(block), first_(block.dart_count()) {
    for (const std::vector<Dart>& darts : block.leaving) {
        const std::vector<Tour> tours = best_tours(darts, costs);
        counts_.push_back(2 * static_cast<int>(tours.size()));
        for (const Dart dart : darts) {
            first_[dart] = neighbours_.size();
            neighbours_.resize(neighbours_.size() + counts_.back());
        }
        for (std::size_t i = 0; i < tours.size(); ++i) {
            Dart before = darts[tours[i].back()];
            for (const int place : tours[i]) {
                neighbours_[first_[before] + 2 * i] = darts[place];
                neighbours_[first_[darts[place]] + 2 * i + 1] = before;
                before = darts[place];
            }
        }
    }
    tables_.resize(block.chains.size());
    for_each_batch(tables_.size(), chains_per_task, {}, [&](std::size_t begin, std::size_t end) {
        for (auto dart = static_cast<Dart>(2 * begin); dart < static_cast<Dart>(2 * end); dart += 2) {
            checkpoint();
            const Dart back = opposite(dart);
            Table& table = tables_[chain_of(dart)];
            table.width = count(block.head(dart));
            for (int near = 0; near < count(block.tail(dart)); ++near) {
                for (int far = 0; far < table.width; ++far) {
                    table.costs.push_back(static_cast<std::int32_t>(costs.patches(
                        dart, {next(dart, near), previous(back, far)}, {previous(dart, near), next(back, far)})));
                }
            }
        }
    });
}

std::vector<Circuit> CyclicOrders::faces(const RotationSystem& rotations) const {
    std::vector<Circuit> result;
    std::vector<bool> seen(block_.dart_count());
    for (Dart first = 0; first < block_.dart_count(); ++first) {
        Circuit face;
        for (Dart dart = first; !seen[dart]; dart = previous(opposite(dart), rotations[block_.head(dart)])) {
            seen[dart] = true;
            face.push_back(dart);
        }
        if (!face.empty()) {
            result.push_back(std::move(face));
        }
    }
    return result;
}

}  // namespace soapwire

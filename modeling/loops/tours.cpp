#include "modeling/loops/tours.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace soapwire {
namespace {

using CostTable = std::vector<std::vector<Cost>>;

Tour nearest_neighbour_tour(const CostTable& costs) {
    Tour tour(costs.size());
    std::iota(tour.begin(), tour.end(), 0);
    for (auto next = tour.begin() + 1; next != tour.end(); ++next) {
        std::iter_swap(next,
                       std::ranges::min_element(next, tour.end(), {}, [&](int to) { return costs[next[-1]][to]; }));
    }
    return tour;
}

/// Keeps the cheapest tours seen, and looks around each of them once.
class TourSearch {
public:
    TourSearch(const CostTable& costs, std::size_t count) : costs_(costs), count_(count) {}

    std::vector<Tour> run() {
        const Tour start = nearest_neighbour_tour(costs_);
        Cost total = 0;
        for (std::size_t i = 0; i < start.size(); ++i) {
            total += costs_[start[i]][start[(i + 1) % start.size()]];
        }
        offer(total, start);
        while (true) {
            const auto fresh = std::ranges::find(kept_, false, [](const auto& entry) { return entry.second; });
            if (fresh == kept_.end()) {
                break;
            }
            fresh->second = true;
            const auto [cost, tour] = fresh->first;
            look_around(cost, tour);
        }
        std::vector<Tour> tours;
        for (const auto& entry : kept_) {
            tours.push_back(entry.first.second);
        }
        return tours;
    }

private:
    bool would_keep(Cost cost) const { return kept_.size() < count_ || cost < kept_.rbegin()->first.first; }

    void offer(Cost cost, Tour tour) {
        std::rotate(tour.begin(), std::ranges::find(tour, 0), tour.end());
        if (tour[1] > tour.back()) {
            std::reverse(tour.begin() + 1, tour.end());
        }
        kept_.try_emplace({cost, std::move(tour)}, false);
        if (kept_.size() > count_) {
            kept_.erase(std::prev(kept_.end()));
        }
    }

    /// Offers each tour that has a stretch reversed or one place moved.
    void look_around(Cost cost, const Tour& tour) {
        const std::size_t size = tour.size();
        const auto link = [&](std::size_t i, std::size_t j) { return costs_[tour[i % size]][tour[j % size]]; };
        for (std::size_t i = 0; i < size; ++i) {
            for (std::size_t j = i + 2; j < i + size; ++j) {
                const Cost cut = cost - link(i, i + 1) - link(j, j + 1);
                if (const Cost total = cut + link(i, j) + link(i + 1, j + 1); j < size && would_keep(total)) {
                    Tour changed = tour;
                    std::reverse(changed.begin() + i + 1, changed.begin() + j + 1);
                    offer(total, std::move(changed));
                }
                const Cost total = cut - link(i + 1, i + 2) + link(i, i + 2) + link(j, i + 1) + link(i + 1, j + 1);
                if (would_keep(total)) {
                    Tour changed = tour;
                    std::rotate(changed.begin(), changed.begin() + i, changed.end());
                    std::rotate(changed.begin() + 1, changed.begin() + 2, changed.begin() + (j - i) + 1);
                    offer(total, std::move(changed));
                }
            }
        }
    }

    const CostTable& costs_;
    std::size_t count_;
    std::map<std::pair<Cost, Tour>, bool> kept_;  // The value says whether the tour's neighbours were tried.
};

}  // namespace

std::vector<Tour> cheapest_tours(const CostTable& costs, std::size_t count) {
    return TourSearch(costs, count).run();
}

}  // namespace soapwire

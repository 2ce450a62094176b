#include "modeling/volume/brush_rods.h"

#include <algorithm>

namespace soapwire {

std::vector<Padding> brush_rod_paddings(std::vector<BrushRod> rods) {
    constexpr double widest_in_class = 1.04;
    std::ranges::stable_sort(rods, {}, &BrushRod::width);
    std::vector<Padding> paddings;
    for (auto rod = rods.begin(); rod != rods.end();) {
        const double narrowest = rod->width;
        std::vector<Facet> segments;
        for (; rod != rods.end() && rod->width <= widest_in_class * narrowest; ++rod) {
            for (std::size_t i = 1; i < rod->points.size(); ++i) {
                segments.push_back({rod->points[i - 1], rod->points[i], rod->points[i]});
            }
        }
        paddings.emplace_back(std::move(segments), (narrowest + std::prev(rod)->width) / 4);
    }
    return paddings;
}

}  // namespace soapwire

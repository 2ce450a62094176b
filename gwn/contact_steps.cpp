#include "gwn/contact_steps.h"

#include <algorithm>
#include <numeric>

namespace soapwire::gwn {
namespace {

/// A point on the surface is moved this many contact distances inwards: enough to clear both faces of a sharp edge.
constexpr double inward_step = 16;

/// Normals nearer than this cosine belong to one face.
constexpr double same_face = 0.999;

/// So many different steps are remembered, and crossing a lattice takes about as long as this many single lines.
constexpr std::size_t most_common_steps = 32;
constexpr int lines_per_lattice = 200;

/// Returns a direction that leads away from all the faces that a sample lies on.
Vec3 inward(std::span<const SurfaceContact> contacts, int sample) {
    std::vector<Vec3> faces;
    for (const SurfaceContact& contact : contacts) {
        const auto is_same = [&](const Vec3& face) { return face.dot(contact.normal) > same_face; };
        if (contact.samples.begin <= sample && sample < contact.samples.end && std::ranges::none_of(faces, is_same)) {
            faces.push_back(contact.normal);
        }
    }
    const Vec3 sum = std::accumulate(faces.begin(), faces.end(), Vec3(Vec3::Zero()));
    // Faces that lie back to back have no common inside. The slant leaves the plane of a seam's slivers.
    return Vec3(0.011, 0.017, 0.029) - (sum.norm() > 1 - same_face ? sum.normalized() : faces.front());
}

}  // namespace

ContactSteps::Stepped ContactSteps::step(int column, int sample, std::span<const SurfaceContact> contacts) {
    const Vec3 own = inward_step * surface_.contact() * inward(contacts, sample);
    const Vec2 line = lattice_.line(column);
    const Vec3 place(line.x(), line.y(), lattice_.z[sample]);
    const auto common =
        std::ranges::find_if(steps_, [&](const CommonStep& other) { return other.step.isApprox(own, tie); });
    if (common != steps_.end() && ++common->uses > lines_per_lattice) {
        if (!common->hits) {
            std::array<std::vector<double>, 3> ticks;
            for (int axis = 0; const Ticks* const unmoved : {&lattice_.x, &lattice_.y, &lattice_.z}) {
                std::ranges::transform(unmoved->values(), std::back_inserter(ticks[axis]),
                                       [&](double tick) { return tick + common->step[axis]; });
                ++axis;
            }
            common->hits.emplace(surface_, Lattice{Ticks(ticks[0]), Ticks(ticks[1]), Ticks(ticks[2])});
        }
        return {place + common->step, common->hits->count_above(column, sample)};
    }
    if (common == steps_.end() && steps_.size() < most_common_steps) {
        steps_.push_back({own});
    }
    const Vec3 point = place + own;
    return {point, ColumnHits(surface_, Lattice::at(point)).count_above(0, 0)};
}

}  // namespace soapwire::gwn

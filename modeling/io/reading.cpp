#include "modeling/io/reading.h"

namespace soapwire {

void Leftovers::add_face(const Polyline& corners) {
    ++faces_;
    for (std::size_t i = 0; wireframe_ && i < corners.size(); ++i) {
        const Vec3& a = corners[i];
        const Vec3& b = corners[(i + 1) % corners.size()];
        if (a != b && !seen_.contains({b.x(), b.y(), b.z(), a.x(), a.y(), a.z()}) &&
            seen_.insert({a.x(), a.y(), a.z(), b.x(), b.y(), b.z()}).second) {
            edges_.push_back({a, b});
        }
    }
}

void Leftovers::finish(Sketch& sketch) const {
    for (const auto& [what, count] : skipped_) {
        sketch.warnings.push_back(fmt::format("skipped {}", counted(count, what)));
    }
    if (faces_ > 0 && !wireframe_) {
        sketch.warnings.push_back(
            fmt::format("skipped {} (--wireframe takes their edges as curves)", counted(faces_, "face")));
    }
    sketch.is_graph = sketch.strokes.empty() && !edges_.empty();
    sketch.strokes.insert(sketch.strokes.end(), edges_.begin(), edges_.end());
}

}  // namespace soapwire

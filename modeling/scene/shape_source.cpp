#include "modeling/scene/shape_source.h"

namespace soapwire {

const EditableSketch& ShapeSource::sketch() const {
    static const EditableSketch none{{}, std::vector<Loop>(), {}, {}, {}};
    return is_sketch() ? std::get<EditableSketch>(geometry) : none;
}

Box3 ShapeSource::bounds(const Affine& transform) const {
    const auto of_curves = [&](const EditableSketch& own) {
        Box3 box;
        for (const Curve& curve : own.network.curves) {
            for (const Vec3& point : curve.points) {
                box.extend(Vec3(transform * point));
            }
        }
        return box;
    };
    return match(of_curves, [&](const Imported& imported) { return imported->bounds(transform); });
}

}  // namespace soapwire

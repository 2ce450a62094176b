#pragma once

#include "api/warning_list.h"
#include "modeling/csg/csg_tree.h"
#include "soapwire/shape.h"

namespace soapwire {

struct Shape::Data {
    CsgNode csg;
    WarningList warnings;
};

/// Throws Error unless it is finite.
Vec3 checked_point(const Point& point);
Box3 checked_box(const Bounds& bounds);

inline Point plain_point(const Vec3& point) {
    return {point.x(), point.y(), point.z()};
}

/// Calls `work`, and turns the layers' complaints about their arguments into Error.
template <class Work>
auto with_own_errors(const Work& work) {
    try {
        return work();
    } catch (const std::invalid_argument& error) {
        throw Error(error.what());
    }
}

}  // namespace soapwire

#include "gwn/lattice.h"

namespace soapwire::gwn {

Ticks::Ticks(std::span<const double> values) : values_(values) {
    if (values.back() > values.front()) {
        per_unit_ = (size() - 1) / (values.back() - values.front());
    }
}

Lattice Lattice::at(const Vec3& point) {
    return {Ticks({&point.x(), 1}), Ticks({&point.y(), 1}), Ticks({&point.z(), 1})};
}

}  // namespace soapwire::gwn

#pragma once

#include <cstdint>
#include <span>

#include "geometry/vectors.h"

namespace soapwire::gwn {

/// The distance within which a point counts as lying on a surface of a model with these bounds. It is above the noise
/// of evaluating a patch, and far below any voxel.
inline double contact_distance(const Box3& model) {
    return 1e-11 * model.diagonal().norm() + rounding_error(model);
}

/// The shadow of a box along z, the direction of all lines.
inline Box2 footprint(const Box3& box) {
    return {box.min().head<2>(), box.max().head<2>()};
}

/// The indices from `begin` up to, but not including, `end`.
struct Run {
    std::int32_t begin = 0;
    std::int32_t end = 0;

    bool empty() const { return begin >= end; }
    bool operator==(const Run&) const = default;
};

/// Ascending coordinates along one axis, at least one. The object does not own the coordinates. Look-ups are quick when
/// they are evenly spaced.
class Ticks {
public:
    explicit Ticks(std::span<const double> values);

    int size() const { return static_cast<int>(values_.size()); }
    double operator[](int i) const { return values_[i]; }
    std::span<const double> values() const { return values_; }

    /// How many ticks are less than `value`.
    int count_below(double value) const {
        const double guess = (value - values_.front()) * per_unit_ + 1;
        int count = guess > 0 ? static_cast<int>(std::min<double>(guess, size())) : 0;
        while (count > 0 && values_[count - 1] >= value) {
            --count;
        }
        while (count < size() && values_[count] < value) {
            ++count;
        }
        return count;
    }

    /// The ticks from `low` to `high`, both included. `begin` is `count_below(low)` even if there are none.
    Run within(double low, double high) const {
        const int begin = count_below(low);
        int end = begin;
        if (end < size() && values_[end] <= high) {
            end = count_below(high);
            end += static_cast<int>(end < size() && values_[end] == high);
        }
        return {begin, end};
    }

private:
    std::span<const double> values_;
    double per_unit_ = 0;
};

/// The sample points of a query: every combination of an x, a y and a z. The points that share x and y are a column,
/// and one vertical line serves them all.
struct Lattice {
    Ticks x;
    Ticks y;
    Ticks z;

    /// The lattice of one point, which must outlive the lattice.
    static Lattice at(const Vec3& point);

    int columns() const { return x.size() * y.size(); }
    int column(int i, int j) const { return i * y.size() + j; }
    Vec2 line(int column) const { return {x[column / y.size()], y[column % y.size()]}; }
    Box2 footprint() const { return {line(0), line(columns() - 1)}; }
};

}  // namespace soapwire::gwn

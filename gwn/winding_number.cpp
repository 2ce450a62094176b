#include "gwn/winding_number.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "gwn/acceleration/count_table.h"
#include "gwn/reference/arrangement.h"

namespace soapwire::gwn {
namespace {

/// A point on the surface is moved this many contact distances inwards: enough to clear both faces of a sharp edge.
constexpr double inward_step = 16;

/// Normals nearer than this cosine belong to one face.
constexpr double same_face = 0.999;

/// Calls `visit(run, count)` for the runs of samples that have the same signed count of crossings above them.
template <class Visit>
void for_each_count(std::span<const Crossing> crossings, int samples, Visit visit) {
    int count = 0;
    for (const Crossing& crossing : crossings) {
        count += crossing.sign;
    }
    int from = 0;
    for (const Crossing& crossing : crossings) {
        visit(Run{from, crossing.level}, count);
        from = crossing.level;
        count -= crossing.sign;
    }
    visit(Run{from, samples}, 0);
}

/// Sorts by column and level, and returns where each column starts.
std::vector<std::size_t> sort_crossings(std::vector<Crossing>& crossings, int columns) {
    std::vector<std::size_t> first(columns + 1);
    for (const Crossing& crossing : crossings) {
        ++first[crossing.column];
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    std::vector<Crossing> sorted(crossings.size());
    for (const Crossing& crossing : crossings) {
        sorted[--first[crossing.column]] = crossing;
    }
    for (int column = 0; column < columns; ++column) {
        std::ranges::sort(sorted.begin() + first[column], sorted.begin() + first[column + 1], {}, &Crossing::level);
    }
    crossings = std::move(sorted);
    return first;
}

/// Sums Sheet::exact_value over the sheets. Returns nothing unless every sheet has an exact value.
std::optional<double> sum_exact_values(const OrientedSurface& surface, const Vec3& point) {
    double sum = 0;
    for (const auto& sheet : surface.sheets()) {
        const std::optional<double> value = sheet->exact_value(point);
        if (!value) {
            return {};
        }
        sum += *value;
    }
    return sum;
}

/// The winding numbers along one line, by the paper's algorithm.
void arrange(const OrientedSurface& surface, const Vec2& wanted, const Ticks& z, std::span<double> values) {
    Box3 scene = surface.bounds();
    scene.extend(Vec3(wanted.x(), wanted.y(), z[0])).extend(Vec3(wanted.x(), wanted.y(), z[z.size() - 1]));
    const Vec2 line = clear_line(surface.boundary(), wanted, scene);
    Hits hits = surface.cross({Ticks({&line.x(), 1}), Ticks({&line.y(), 1}), z});
    sort_crossings(hits.crossings, 1);
    for_each_count(hits.crossings, z.size(), [&](Run run, int count) {
        for (int k = run.begin; k < run.end; ++k) {
            const std::optional<double> exact = sum_exact_values(surface, {wanted.x(), wanted.y(), z[k]});
            values[k] =
                exact ? *exact : mean_count(spherical_regions(surface.boundary(), {line.x(), line.y(), z[k]}, count));
        }
    });
}

void add_counts(std::span<const Crossing> crossings, std::span<double> values) {
    for_each_count(crossings, static_cast<int>(values.size()), [&](Run run, int count) {
        for (int k = run.begin; k < run.end && count != 0; ++k) {
            values[k] += count;
        }
    });
}

double size_of(const OrientedSurface& surface) {
    return surface.bounds().diagonal().norm();
}

/// Computes the winding number at a point, without stepping off a surface that the point lies on.
double evaluate_point(const OrientedSurface& surface, Method method, const Vec3& point) {
    const Lattice lattice = Lattice::at(point);
    double value = 0;
    if (!surface.boundary().empty() && method == Method::arrangement) {
        arrange(surface, point.head<2>(), lattice.z, {&value, 1});
        return value;
    }
    if (!surface.boundary().empty()) {
        boundary_terms(surface.boundary(), size_of(surface), {&point, 1}, {&value, 1});
    }
    for (const Crossing& crossing : surface.cross(lattice).crossings) {
        value += crossing.level * crossing.sign;
    }
    return value;
}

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

double winding_number(const OrientedSurface& surface, const Vec3& point, Method method) {
    double value = 0;
    winding_numbers(surface, {&point, 1}, method, {&value, 1});
    return value;
}

void winding_numbers(const OrientedSurface& surface, std::span<const Vec3> points, Method method,
                     std::span<double> values) {
    if (surface.boundary().empty()) {
        std::ranges::fill(values, 0);
    } else {
        boundary_terms(surface.boundary(), size_of(surface), points, values);
    }
    const CountTable* const table = surface.table_for(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        std::optional<int> count;
        if (method != Method::arrangement) {
            count = table != nullptr ? table->at(points[i]) : count;
            count = count ? count : surface.count_above(points[i]);
        }
        values[i] =
            count ? values[i] + *count : LatticeWinding(surface, Lattice::at(points[i]), method).values(0).front();
    }
}

LatticeWinding::LatticeWinding(const OrientedSurface& surface, const Lattice& lattice, Method method)
    : surface_(surface),
      lattice_(lattice),
      method_(method),
      hits_(surface.cross(lattice)),
      terms_(surface.boundary(), size_of(surface), lattice),
      values_(lattice.z.size()) {
    first_crossing_ = sort_crossings(hits_.crossings, lattice.columns());
    std::ranges::stable_sort(hits_.contacts, {}, &SurfaceContact::column);
}

std::span<const double> LatticeWinding::values(int column) {
    if (!surface_.boundary().empty() && method_ == Method::arrangement) {
        arrange(surface_, lattice_.line(column), lattice_.z, values_);
    } else {
        if (method_ == Method::interpolated) {
            terms_.interpolated(column, values_);
        } else {
            terms_.exact(column, values_);
        }
        add_counts(crossings(column), values_);
    }
    step_off_surface(column);
    return values_;
}

void LatticeWinding::inside(int column, Runs& runs, bool nonzero) {
    if ((!surface_.boundary().empty() && method_ == Method::arrangement) || !contacts(column).empty()) {
        values(column);
        for (std::size_t k = 0; nonzero && k < values_.size(); ++k) {
            values_[k] = std::abs(values_[k]);
        }
        threshold(values_, runs);
        return;
    }
    runs.clear();
    auto stretch = terms_.rounded(column).begin();
    for_each_count(crossings(column), lattice_.z.size(), [&](Run run, int count) {
        while (!run.empty()) {
            stretch += static_cast<int>(stretch->samples.end == run.begin);
            const int end = std::min(run.end, stretch->samples.end);
            if (count + stretch->rounded > 0 || (nonzero && count + stretch->rounded < 0)) {
                append(runs, {run.begin, end});
            }
            run.begin = end;
        }
    });
}

std::span<const Crossing> LatticeWinding::crossings(int column) const {
    const std::size_t first = first_crossing_[column];
    return std::span(hits_.crossings).subspan(first, first_crossing_[column + 1] - first);
}

std::span<const SurfaceContact> LatticeWinding::contacts(int column) const {
    return {std::ranges::lower_bound(hits_.contacts, column, {}, &SurfaceContact::column),
            std::ranges::upper_bound(hits_.contacts, column, {}, &SurfaceContact::column)};
}

void LatticeWinding::step_off_surface(int column) {
    const std::span<const SurfaceContact> touching = contacts(column);
    if (touching.empty()) {
        return;
    }
    Runs samples;
    for (const SurfaceContact& contact : touching) {
        samples = unite(samples, {&contact.samples, 1});
    }
    const Vec2 line = lattice_.line(column);
    for (const Run run : samples) {
        for (int k = run.begin; k < run.end; ++k) {
            const Vec3 point =
                Vec3(line.x(), line.y(), lattice_.z[k]) + inward_step * surface_.contact() * inward(touching, k);
            values_[k] = evaluate_point(surface_, method_, point);
        }
    }
}

}  // namespace soapwire::gwn

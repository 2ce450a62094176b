#include "gwn/winding_number.h"

#include <algorithm>

#include "gwn/acceleration/count_table.h"
#include "gwn/reference/arrangement.h"

namespace soapwire::gwn {
namespace {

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
    const ColumnHits hits(surface, {Ticks({&line.x(), 1}), Ticks({&line.y(), 1}), z});
    for_each_count(hits.crossings(0), z.size(), [&](Run run, int count) {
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

}  // namespace

double winding_number(const OrientedSurface& surface, const Vec3& point, Method method) {
    double value = 0;
    winding_numbers(surface, {&point, 1}, method, {&value, 1});
    return value;
}

void winding_numbers(const OrientedSurface& surface, std::span<const Vec3> points, Evaluation evaluation,
                     std::span<double> values) {
    const Method method = evaluation.method;
    surface.indexed_boundary().terms(points, evaluation.most_error(), values);
    const CountTable* const table = surface.table_for(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        std::optional<int> count;
        if (method != Method::arrangement) {
            count = table != nullptr ? table->at(points[i]) : count;
            count = count ? count : surface.count_above(points[i]);
        }
        values[i] =
            count ? values[i] + *count : LatticeWinding(surface, Lattice::at(points[i]), evaluation).values(0).front();
    }
}

LatticeWinding::LatticeWinding(const OrientedSurface& surface, const Lattice& lattice, Evaluation evaluation)
    : surface_(surface),
      lattice_(lattice),
      method_(evaluation.method),
      accuracy_(evaluation.most_error()),
      hits_(surface, lattice),
      steps_(surface, lattice),
      terms_(surface.indexed_boundary(), lattice),
      values_(lattice.z.size()) {}

std::span<const double> LatticeWinding::values(int column) {
    if (!surface_.boundary().empty() && method_ == Method::arrangement) {
        arrange(surface_, lattice_.line(column), lattice_.z, values_);
    } else {
        terms_.values(column, accuracy_, values_);
        add_counts(hits_.crossings(column), values_);
    }
    step_off_surface(column, accuracy_, [&](int sample, double value) { values_[sample] = value; });
    return values_;
}

void LatticeWinding::inside(int column, Runs& runs, bool nonzero) {
    if (!surface_.boundary().empty() && method_ == Method::arrangement) {
        values(column);
        for (std::size_t k = 0; nonzero && k < values_.size(); ++k) {
            values_[k] = std::abs(values_[k]);
        }
        threshold(values_, runs);
        return;
    }
    runs.clear();
    auto stretch = terms_.rounded(column).begin();
    for_each_count(hits_.crossings(column), lattice_.z.size(), [&](Run run, int count) {
        while (!run.empty()) {
            stretch += static_cast<int>(stretch->samples.end == run.begin);
            const int end = std::min(run.end, stretch->samples.end);
            if (count + stretch->rounded > 0 || (nonzero && (count + stretch->rounded < 0 || stretch->is_tie))) {
                append(runs, {run.begin, end});
            }
            run.begin = end;
        }
    });
    if (!hits_.contacts(column).empty()) {
        Runs touching;
        Runs kept;
        step_off_surface(column, roughest_accuracy, [&](int sample, double value) {
            append(touching, {sample, sample + 1});
            append(kept, {sample, sample + (is_inside(nonzero ? std::abs(value) : value) ? 1 : 0)});
        });
        runs = unite(subtract(runs, touching), kept);
    }
}

void LatticeWinding::step_off_surface(int column, double accuracy, const std::function<void(int, double)>& take) {
    const std::span<const SurfaceContact> touching = hits_.contacts(column);
    Runs samples;
    for (const SurfaceContact& contact : touching) {
        samples = unite(samples, {&contact.samples, 1});
    }
    for (const Run run : samples) {
        for (int k = run.begin; k < run.end; ++k) {
            const auto [point, count] = steps_.step(column, k, touching);
            double value = 0;
            if (!surface_.boundary().empty() && method_ == Method::arrangement) {
                arrange(surface_, point.head<2>(), Lattice::at(point).z, {&value, 1});
            } else {
                surface_.indexed_boundary().terms({&point, 1}, accuracy, {&value, 1});
                value += count;
            }
            take(k, value);
        }
    }
}

}  // namespace soapwire::gwn

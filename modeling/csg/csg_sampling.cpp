#include "modeling/csg/csg_sampling.h"

#include <algorithm>

#include "geometry/point_split.h"
#include "modeling/common/parallel.h"

namespace soapwire {
namespace {

/// Scattered points are evaluated in batches of this many, or at a long boundary in groups of up to the second number.
constexpr std::size_t batch_points = 512;
constexpr std::size_t most_grouped_points = 1 << 17;
/// Progress is reported after each, so one may have only so many points times solids, or points times edges.
constexpr double most_batch_work = 1e5;
constexpr double most_group_work = 2e9;

double combine(Operation operation, bool blend, double a, double b) {
    if (operation == Operation::unite) {
        return blend ? a + b : std::max(a, b);
    }
    const double kept = operation == Operation::intersect ? b : 1 - b;
    return blend ? a * kept : std::min(a, kept);
}

gwn::Runs combine(Operation operation, const gwn::Runs& a, const gwn::Runs& b) {
    if (operation == Operation::unite) {
        return gwn::unite(a, b);
    }
    return operation == Operation::intersect ? gwn::intersect(a, b) : gwn::subtract(a, b);
}

/// How to evaluate the operands of a node.
gwn::Evaluation for_operands(const CsgNode& csg, gwn::Evaluation evaluation) {
    // Interpolation and a looser accuracy keep each operand on its side of a half, but not their blend.
    return !csg.blend
               ? evaluation
               : gwn::Evaluation(evaluation.method == Method::arrangement ? Method::arrangement : Method::one_shot);
}

void evaluate_points(const CsgNode& csg, std::span<const Vec3> points, gwn::Evaluation evaluation,
                     std::span<double> values) {
    if (csg.surface) {
        gwn::winding_numbers(*csg.surface, points, evaluation, values);
        std::ranges::transform(values, values.begin(),
                               [&](double value) { return csg.is_nonzero ? std::abs(value) : value; });
        return;
    }
    if (csg.padding) {
        std::ranges::transform(points, values.begin(),
                               [&](const Vec3& point) { return csg.padding->contains(point) ? 1 : 0; });
        return;
    }
    evaluate_points(csg.operands.front(), points, for_operands(csg, evaluation), values);
    std::vector<double> others(points.size());
    for (std::size_t i = 1; i < csg.operands.size(); ++i) {
        evaluate_points(csg.operands[i], points, for_operands(csg, evaluation), others);
        std::ranges::transform(values, others, values.begin(),
                               [&](double a, double b) { return combine(csg.operation, csg.blend, a, b); });
    }
}

/// The number of edges of all the long boundaries in a tree.
std::size_t long_boundary_edges(const CsgNode& csg) {
    std::size_t edges =
        csg.surface && csg.surface->indexed_boundary().is_long() ? csg.surface->indexed_boundary().edges() : 0;
    std::ranges::for_each(csg.operands, [&](const CsgNode& operand) { edges += long_boundary_edges(operand); });
    return edges;
}

/// Sorts points into compact groups of at most `most`, and appends those.
void group_points(std::span<NumberedPoint> points, std::size_t most, std::vector<std::span<NumberedPoint>>& groups) {
    if (points.size() <= most) {
        groups.push_back(points);
        return;
    }
    const std::size_t lower = split_points(points, bounds_of(points));
    const std::size_t cut = lower > 0 && lower < points.size() ? lower : points.size() / 2;
    group_points(points.first(cut), most, groups);
    group_points(points.subspan(cut), most, groups);
}

}  // namespace

double winding_number(const CsgNode& csg, const Vec3& point, Method method) {
    double value = 0;
    evaluate_points(csg, {&point, 1}, method, {&value, 1});
    return value;
}

std::vector<double> winding_numbers(const CsgNode& csg, std::span<const Vec3> points, gwn::Evaluation evaluation,
                                    const Progress& progress) {
    std::vector<double> values(points.size());
    const std::size_t edges = long_boundary_edges(csg);
    if (edges == 0 || evaluation.method == Method::arrangement) {
        const double most = evaluation.method == Method::arrangement
                                ? 8
                                : std::clamp(most_batch_work / csg.leaves, 8.0, double{batch_points});
        for_each_batch(points.size(), static_cast<std::size_t>(most), progress,
                       [&](std::size_t begin, std::size_t end) {
                           evaluate_points(csg, points.subspan(begin, end - begin), evaluation,
                                           std::span(values).subspan(begin, end - begin));
                       });
        return values;
    }
    std::vector<NumberedPoint> numbered;
    numbered.reserve(points.size());
    std::ranges::for_each(points, [&](const Vec3& point) { numbered.push_back({point, numbered.size()}); });
    const auto affordable = static_cast<std::size_t>(most_group_work / (static_cast<double>(edges) + 100 * csg.leaves));
    std::vector<std::span<NumberedPoint>> groups;
    group_points(numbered, std::clamp(std::min(points.size() / 6, affordable), batch_points, most_grouped_points),
                 groups);
    for_each_index(groups.size(), progress, [&](std::size_t i) {
        std::vector<Vec3> places(groups[i].size());
        std::ranges::transform(groups[i], places.begin(), &NumberedPoint::place);
        std::vector<double> own(places.size());
        evaluate_points(csg, places, evaluation, own);
        for (std::size_t k = 0; k < own.size(); ++k) {
            values[groups[i][k].number] = own[k];
        }
    });
    return values;
}

bool has_long_boundary(const CsgNode& csg) {
    return long_boundary_edges(csg) > 0;
}

void find_hits(const CsgNode& csg, const gwn::Lattice& lattice, std::vector<gwn::LineHit>& hits) {
    if (csg.surface) {
        csg.surface->find_hits(lattice, hits);
    } else if (csg.padding) {
        csg.padding->find_hits(lattice, hits);
    }
    std::ranges::for_each(csg.operands, [&](const CsgNode& operand) { find_hits(operand, lattice, hits); });
}

CsgColumns::CsgColumns(const CsgNode& csg, const gwn::Lattice& lattice, gwn::Evaluation evaluation,
                       const KnownNodes& known)
    : csg_(csg), lattice_(lattice), evaluation_(evaluation), known_runs_(known ? known(csg) : KnownRuns()) {
    if (known_runs_) {
        return;
    }
    if (csg.surface) {
        winding_.emplace(*csg.surface, lattice, evaluation);
    } else if (csg.padding) {
        spans_ = csg.padding->spans(lattice);
    }
    operands_.reserve(csg.operands.size());
    for (const CsgNode& operand : csg.operands) {
        operands_.emplace_back(operand, lattice, for_operands(csg, evaluation), known);
    }
}

std::span<const double> CsgColumns::overruled_values(int column) {
    if (operands_.empty()) {
        operands_.emplace_back(csg_, lattice_, evaluation_);
    }
    const std::span<const double> computed = operands_.front().values(column);
    values_.resize(computed.size());
    std::ranges::transform(computed, values_.begin(), [](double value) { return gwn::is_inside(value) ? 0 : value; });
    for (const gwn::Run run : known_runs_(column)) {
        for (int k = run.begin; k < run.end; ++k) {
            values_[k] = gwn::is_inside(computed[k]) ? computed[k] : 1;
        }
    }
    return values_;
}

std::span<const double> CsgColumns::values(int column) {
    if (known_runs_) {
        return overruled_values(column);
    }
    if (csg_.padding) {
        values_.assign(lattice_.z.size(), 0);
        inside(column, operand_runs_);
        std::ranges::for_each(
            operand_runs_, [&](gwn::Run run) { std::fill(values_.begin() + run.begin, values_.begin() + run.end, 1); });
        return values_;
    }
    const std::span<const double> first = winding_ ? winding_->values(column) : operands_.front().values(column);
    if (winding_ && !csg_.is_nonzero) {
        return first;
    }
    values_.resize(first.size());
    std::ranges::transform(first, values_.begin(), [&](double value) { return winding_ ? std::abs(value) : value; });
    for (std::size_t i = 1; i < operands_.size(); ++i) {
        std::ranges::transform(values_, operands_[i].values(column), values_.begin(),
                               [&](double a, double b) { return combine(csg_.operation, csg_.blend, a, b); });
    }
    return values_;
}

void CsgColumns::inside(int column, gwn::Runs& runs) {
    if (known_runs_) {
        const std::span<const gwn::Run> known = known_runs_(column);
        runs.assign(known.begin(), known.end());
    } else if (winding_) {
        winding_->inside(column, runs, csg_.is_nonzero);
    } else if (csg_.padding) {
        runs.clear();
        for (const Padding::Span& span : spans_[column]) {
            gwn::append(runs, {lattice_.z.count_below(span.ends[0]), lattice_.z.count_below(span.ends[1])});
        }
    } else if (csg_.blend) {
        gwn::threshold(values(column), runs);
    } else {
        operands_.front().inside(column, runs);
        for (std::size_t i = 1; i < operands_.size(); ++i) {
            operands_[i].inside(column, operand_runs_);
            if (!operand_runs_.empty() || csg_.operation == Operation::intersect) {
                runs = combine(csg_.operation, runs, operand_runs_);
            }
        }
    }
}

}  // namespace soapwire

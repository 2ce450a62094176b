#include "modeling/io/svg/svg_picture.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "gwn/runs.h"

namespace soapwire {
namespace {

/// The comparison takes fewer samples where it would otherwise need more steps than this.
constexpr double picture_steps = 1e8;
constexpr double most_picture_samples = 600;
/// Samples avoid simple fractions of a gap, where the diagonals and the edges of tidy drawings lie.
constexpr std::array sample_offsets{0.4142135623730951, 0.6180339887498949};

/// What the shapes do at one sample.
struct PictureSample {
    bool is_painted = false;
    bool is_whitened = false;
    bool in_anticlockwise = false;
    bool in_even_odd_hole = false;
    bool in_unfilled = false;
    bool in_invisible = false;
};

/// At most `count` positions: half evenly spaced, and half between the curves' ends, so that small shapes are met.
std::vector<double> picture_ticks(const PlanarCurves& curves, const Box2& bounds, int axis, std::size_t count) {
    const double size = bounds.sizes()[axis];
    std::vector<double> ends{bounds.min()[axis], bounds.max()[axis]};
    for (const gwn::PlanarCurve& curve : curves) {
        for (const Vec2& point : curve.points) {
            ends.push_back(std::clamp(point[axis], ends[0], ends[1]));
        }
    }
    std::ranges::sort(ends);
    std::vector<double> between;
    for (std::size_t i = 1; i < ends.size(); ++i) {
        if (ends[i] - ends[i - 1] > 1e-7 * size) {
            between.push_back(std::lerp(ends[i - 1], ends[i], sample_offsets[axis]));
        }
    }
    const std::size_t half = count / 2;
    std::vector<double> ticks;
    for (std::size_t i = 0; i < half; ++i) {
        ticks.push_back(ends.front() +
                        size * (static_cast<double>(i) + sample_offsets[axis]) / static_cast<double>(half));
        if (!between.empty()) {
            ticks.push_back(between[i * between.size() / half]);
        }
    }
    std::ranges::sort(ticks);
    ticks.erase(std::unique(ticks.begin(), ticks.end()), ticks.end());
    return ticks;
}

/// A shape as it is filled: a straight line closes each open subpath.
gwn::PlanarWinding filled_outline(const PlanarCurves& curves, const SvgShape& shape) {
    PlanarCurves closed(curves.data() + shape.begin, curves.data() + shape.end);
    for (std::size_t i = 0; i < shape.subpaths.size(); ++i) {
        const std::size_t end = i + 1 < shape.subpaths.size() ? shape.subpaths[i + 1] : shape.end;
        closed.push_back({{curves[end - 1].points.back(), curves[shape.subpaths[i]].points.front()}});
    }
    return gwn::PlanarWinding(closed);
}

void paint_sample(const SvgShape& shape, bool erases, long turns, PictureSample& sample) {
    if (!shape.is_filled) {
        (shape.is_stroked ? sample.in_unfilled : sample.in_invisible) = true;
    } else if (shape.is_even_odd && turns % 2 == 0) {
        sample.in_even_odd_hole = true;
    } else {
        sample.is_painted = !erases;
        sample.is_whitened = erases;
        sample.in_anticlockwise = sample.in_anticlockwise || turns < 0;
    }
}

/// Paints the shapes in order. The samples are stored row by row.
std::vector<PictureSample> paint_picture(const PlanarCurves& curves, std::span<const SvgShape> shapes,
                                         const std::vector<double>& x, const std::vector<double>& y) {
    const bool has_colour =
        std::ranges::any_of(shapes, [](const auto& shape) { return shape.is_filled && !shape.is_white; });
    std::vector<PictureSample> samples(x.size() * y.size());
    for (const SvgShape& shape : shapes) {
        const gwn::PlanarWinding outline = filled_outline(curves, shape);
        const auto within = [&](const std::vector<double>& ticks, int axis) {
            return std::pair<std::size_t, std::size_t>(
                std::ranges::lower_bound(ticks, outline.bounds().min()[axis]) - ticks.begin(),
                std::ranges::upper_bound(ticks, outline.bounds().max()[axis]) - ticks.begin());
        };
        const auto [left, right] = within(x, 0);
        const auto [top, bottom] = within(y, 1);
        std::vector<double> turns(right - left);
        for (std::size_t j = top; j < bottom && left < right; ++j) {
            outline.row(gwn::Ticks(std::span(x).subspan(left, turns.size())), y[j], turns);
            for (std::size_t i = 0; i < turns.size(); ++i) {
                if (turns[i] != 0) {
                    paint_sample(shape, shape.is_white && has_colour, std::lround(turns[i]),
                                 samples[j * x.size() + left + i]);
                }
            }
        }
    }
    return samples;
}

/// Why a winding number contradicts the picture at a sample, or nothing if the two agree.
std::string_view picture_difference(const PictureSample& sample, double winding_number, bool is_line_drawing) {
    constexpr std::string_view anticlockwise =
        "a shape that runs anticlockwise has a negative winding number, and counts as outside; reverse its path";
    constexpr std::string_view invisible = "a shape with no fill and no stroke still counts; delete or hide it";
    // An open path gives exactly one half along the line that would close it.
    if (std::abs(std::abs(winding_number) - 0.5) < 1e-6) {
        return {};
    }
    const bool is_inside = gwn::is_inside(winding_number);
    if (is_line_drawing) {
        if (sample.in_invisible && is_inside != sample.in_unfilled) {
            return invisible;
        }
        return winding_number < -0.5 ? anticlockwise : "";
    }
    if (is_inside == sample.is_painted) {
        return {};
    }
    if (!is_inside && sample.in_anticlockwise) {
        return winding_number < -0.5 ? anticlockwise
                                     : "overlapping shapes that run in opposite directions cancel, and their overlap "
                                       "counts as outside; reverse the anticlockwise one";
    }
    if (is_inside && sample.in_even_odd_hole) {
        return "a hole that the evenodd fill rule makes counts as inside; reverse the path of the hole";
    }
    if (is_inside && sample.is_whitened) {
        return "a white shape counts as inside like any other; delete it, or reverse its path to make a hole";
    }
    if (sample.in_invisible) {
        return invisible;
    }
    return sample.in_unfilled ? "a shape with a stroke and no fill counts as if it were filled"
                              : "an open path adds part of a turn that its paint does not show; close or hide it";
}

}  // namespace

Warnings compare_with_picture(const PlanarCurves& curves, std::span<const SvgShape> shapes) {
    const gwn::PlanarWinding whole(curves);
    const Vec2 size = whole.bounds().sizes();
    if (!(size.minCoeff() > 0)) {
        return {};
    }
    // Each open chain costs a step at every sample, and each shape at most one at every sample in its box.
    auto layers = static_cast<double>(1 + whole.open_chains());
    double crossings = 1;
    for (const SvgShape& shape : shapes) {
        Box2 box;
        for (std::size_t i = shape.begin; i < shape.end; ++i) {
            Box2 own;
            std::ranges::for_each(curves[i].points, [&](const Vec2& point) { own.extend(point); });
            crossings += 100 * std::min(own.sizes().y() / size.y(), 1.0);
            box.extend(own);
        }
        layers += std::min(box.volume() / size.prod(), 1.0);
    }
    const auto count = static_cast<std::size_t>(
        std::clamp(std::min(std::sqrt(picture_steps / layers), picture_steps / crossings), 8.0, most_picture_samples));
    const std::vector<double> x = picture_ticks(curves, whole.bounds(), 0, count);
    const std::vector<double> y = picture_ticks(curves, whole.bounds(), 1, count);
    const std::vector<PictureSample> samples = paint_picture(curves, shapes, x, y);
    const bool is_line_drawing = std::ranges::none_of(shapes, &SvgShape::is_filled);

    std::map<std::string_view, Vec2> causes;
    std::vector<double> values(x.size());
    for (std::size_t j = 0; j < y.size(); ++j) {
        whole.row(gwn::Ticks(x), y[j], values);
        for (std::size_t i = 0; i < x.size(); ++i) {
            if (const auto cause = picture_difference(samples[j * x.size() + i], values[i], is_line_drawing);
                !cause.empty()) {
                causes.try_emplace(cause, x[i], y[j]);
            }
        }
    }
    Warnings warnings;
    for (const auto& [cause, place] : causes) {
        warnings.push_back(fmt::format("the winding number differs from the picture near ({:.4g}, {:.4g}): {}",
                                       place.x(), place.y(), cause));
    }
    return warnings;
}

}  // namespace soapwire

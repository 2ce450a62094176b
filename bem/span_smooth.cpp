#include "bem/span_smooth.h"

#include "bem/refinement.h"
#include "bem/rim_speeds.h"
#include "bem/smooth_map.h"

namespace soapwire::bem {
namespace {

/// Each element has two unknowns, so a solve with this many takes about a second.
constexpr std::size_t max_smooth_elements = 800;
constexpr int max_refinements = 8;
/// Frames within this angle of a flat rim's plane lie in it.
constexpr double flat_frame = 1e-4;
/// The shares of its soap film that a patch which folds is tried with, before it becomes that film.
constexpr std::array film_shares{0.0, 0.35, 0.7};
/// A patch balloons where it stands this far off the chord between two opposite points of its rim, as a share of the
/// rim's diameter. Half a ball stands off by 0.5.
constexpr double balloon_height = 0.65;
/// So many steps across the patch are checked for folds.
constexpr int fold_steps = 8;
constexpr int fold_halvings = 3;
/// A fold that only this share of the patch runs into is a wrinkle of a noisy stroke.
constexpr double folded_share = 0.15;

/// A domain is pinched where the way across the patch is stretched this many times as much as the rim. The patch
/// wrinkles if that is so along more than the second share of the rim.
constexpr double pinching_stretch = 4;
constexpr double pinched_share = 0.02;

/// Whether the normal turns over abruptly between two points of the domain. A tight bend does not, seen closely.
bool turns_over(const SmoothMap& map, const Vec2& from, const Vec3& from_normal, const Vec2& to, const Vec3& to_normal,
                int halvings) {
    if (from_normal.dot(to_normal) > 0) {
        return false;
    }
    const Vec2 middle = (from + to) / 2;
    const Vec3 normal = map.at(middle).normal();
    return halvings == 0 || turns_over(map, from, from_normal, middle, normal, halvings - 1) ||
           turns_over(map, middle, normal, to, to_normal, halvings - 1);
}

/// Walks across the patch from each of its sides. It is unsound if it balloons, or if many of the walks meet a fold.
bool is_sound(const SmoothMap& map) {
    const Polygon& nodes = map.domain().nodes;
    const double highest = balloon_height * map.framed_rim().rim.diameter();
    double folded = 0;
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        const Vec2& end = nodes[(j + 1) % nodes.size()];
        const Vec2 start = (nodes[j] + end) / 2;
        const Vec2 stride = chord_across(nodes, j) / fold_steps;
        const Vec3 near = map.at(start).position;
        const Vec3 far = map.at(start + fold_steps * stride).position;
        Vec3 before = map.at(start).normal();
        bool folds = false;
        for (int step = 1; step <= fold_steps / 2; ++step) {
            const SurfacePoint point = map.at(start + step * stride);
            if (!(distance_to_segment(point.position, near, far) < highest)) {
                return false;
            }
            folds = folds || turns_over(map, start + (step - 1) * stride, before, start + step * stride, point.normal(),
                                        fold_halvings);
            before = point.normal();
        }
        folded += folds ? (end - nodes[j]).norm() * stride.norm() * fold_steps / 2 : 0;
    }
    return folded < folded_share * signed_area(nodes);
}

bool is_pinched(const SmoothMap& map) {
    const Domain& domain = map.domain();
    double pinched = 0;
    for (std::size_t j = 0; j < domain.size(); ++j) {
        const Vec2& end = domain.nodes[(j + 1) % domain.size()];
        const Vec2 start = (domain.nodes[j] + end) / 2;
        const Vec2 chord = chord_across(domain.nodes, j);
        const double arc = domain.arcs[j + 1] - domain.arcs[j];
        const double across = (map.at(start + chord).position - map.at(start).position).norm();
        pinched += across * (end - domain.nodes[j]).norm() > pinching_stretch * arc * chord.norm() ? arc : 0;
    }
    return pinched > pinched_share * map.framed_rim().rim.length();
}

/// Tries patches on one domain, with more and more of the harmonic map in them.
class SmoothTrial {
public:
    SmoothTrial(std::shared_ptr<const FramedRim> framed, Domain domain, double fullness)
        : framed_(std::move(framed)),
          domain_(std::move(domain)),
          system_(domain_.nodes),
          speeds_(fit_rim_speeds(*framed_, domain_, system_)) {
        // A fuller patch leaves its rim faster, but its corners have no choice.
        const std::vector<double> corners = framed_->corners();
        const double length = framed_->rim.length();
        for (std::size_t j = 0; j < speeds_.size() && fullness > 0; ++j) {
            double room = 1;
            for (const double corner : corners) {
                room = std::min(room, 8 * std::abs(std::remainder(domain_.arcs[j] - corner, length)) / length);
            }
            speeds_[j] *= 1 + 0.6 * fullness * room;
        }
    }

    std::optional<SmoothMap> with_film_share(double share) const {
        std::vector<Departure> departures(domain_.size());
        for (std::size_t j = 0; j < departures.size(); ++j) {
            departures[j].factors = {(1 - share) * speeds_[j], (1 - share) * speeds_[(j + 1) % speeds_.size()]};
        }
        if (share > 0) {
            const HarmonicSolution film(framed_->rim, domain_);
            for (std::size_t j = 0; j < departures.size(); ++j) {
                departures[j].extra = -share * film.map.sides()[j].flux;
            }
        }
        SmoothMap map(framed_, domain_, std::move(departures), system_);
        return is_sound(map) ? std::optional(std::move(map)) : std::nullopt;
    }

private:
    std::shared_ptr<const FramedRim> framed_;
    Domain domain_;
    BiharmonicSystem system_;
    std::vector<double> speeds_;
};

Patch refine_to_tolerance(SmoothMap map, const SpanOptions& options, double forced_blend) {
    const Rim rim = map.framed_rim().rim;
    const double goal = relative_tolerance(rim, options.tolerance) * rim.diameter();
    std::vector<double> errors = map.side_errors();
    for (int round = 0; round < max_refinements && std::ranges::max(errors) > goal; ++round) {
        options.checkpoint();
        Domain finer = finer_domain(rim, map.domain(), errors, 0.7 * goal, max_smooth_elements);
        if (finer.size() == errors.size()) {
            break;
        }
        map = map.refined(std::move(finer));
        errors = map.side_errors();
    }
    return Patch::smooth(std::make_shared<const SmoothMap>(std::move(map)), std::ranges::max(errors))
        .with_forced_blend(forced_blend);
}

}  // namespace

Patch span_smooth(const FramedRim& framed, const SpanOptions& options, double fullness, double least_blend) {
    options.checkpoint();
    const Rim& rim = framed.rim;
    require_width(rim);
    const SpanOptions film_options{PatchKind::minimal, options.tolerance, options.checkpoint};
    const Vec3 facing = rim.area_vector().normalized();
    const auto is_level = [&](const SegmentFrame& frame) {
        return std::max((frame.normal[0] - facing).norm(), (frame.normal[1] - facing).norm()) < flat_frame;
    };
    if (fullness <= -1 || (is_flat(rim) && std::ranges::all_of(framed.frames, is_level))) {
        return span(rim, film_options);
    }
    if (least_blend >= 1) {
        return span(rim, film_options).with_forced_blend(1);
    }
    const auto shared = std::make_shared<const FramedRim>(framed);
    const std::vector<double> arcs = outline_arcs(framed);
    if (std::optional<Domain> developed =
            fullness < 0 || least_blend > 0 ? std::nullopt : developed_domain(framed, arcs)) {
        if (std::optional<SmoothMap> map = SmoothTrial(shared, std::move(*developed), fullness).with_film_share(0);
            map && !is_pinched(*map)) {
            return refine_to_tolerance(std::move(*map), options, 0);
        }
    }
    // The coarsest film, so that the shape of the patch does not depend on the tolerance.
    const Patch film = span(rim, {PatchKind::minimal, rim.diameter(), options.checkpoint});
    Domain domain{{}, arcs};
    std::transform(arcs.begin(), arcs.end() - 1, std::back_inserter(domain.nodes),
                   [&](double arc) { return film.domain().point_at(arc); });
    domain.nodes = normalised(std::move(domain.nodes));
    if (is_simple(domain.nodes)) {
        const SmoothTrial trial(shared, std::move(domain), fullness);
        for (const double step : film_shares) {
            options.checkpoint();
            const double share = std::lerp(least_blend, 1.0, step);
            if (std::optional<SmoothMap> map = trial.with_film_share(std::lerp(std::max(-fullness, 0.0), 1.0, share))) {
                return refine_to_tolerance(std::move(*map), options, share);
            }
        }
    }
    return span(rim, film_options).with_forced_blend(1);
}

}  // namespace soapwire::bem

#include "modeling/surfacing/face_request.h"

#include <numbers>
#include <numeric>

#include "bem/holes.h"
#include "bem/section.h"
#include "bem/span_exact.h"
#include "bem/span_smooth.h"
#include "geometry/surface_fitting.h"
#include "modeling/surfacing/corner_normals.h"

namespace soapwire {
namespace {

/// A stack has a crease where its profile turns by more than the first angle, or by more than the second beside a
/// straight wall or between steps of very different lengths, as at a chamfer.
constexpr double stack_crease = std::numbers::pi / 2.5;
constexpr double slight_stack_crease = std::numbers::pi / 12;
constexpr double uneven_steps = 3;
constexpr int profile_samples = 12;
/// Arcs often lie on a sphere or a torus by chance. That suits a smooth patch's neighbours only if its normals are
/// within this angle of the patch's frames.
constexpr double suiting_angle = std::numbers::pi / 7;

/// Two sections that run the same way.
std::array<bem::Section, 2> aligned_sections(const std::vector<Vec3>& one, std::vector<Vec3> other) {
    const bem::Section first(one);
    if (bem::Section(other).normal().dot(first.normal()) < 0) {
        std::ranges::reverse(other);
    }
    return {first, bem::Section(std::move(other))};
}

/// The steps from evenly spaced places of a section to the corresponding places of another.
std::vector<Vec3> steps_between(const std::vector<Vec3>& one, const std::vector<Vec3>& other) {
    const auto [from, to] = aligned_sections(one, other);
    const double shift = from.shift_to(to);
    std::vector<Vec3> steps;
    steps.reserve(profile_samples);
    for (int i = 0; i < profile_samples; ++i) {
        steps.emplace_back(to.at(shift + static_cast<double>(i) / profile_samples) -
                           from.at(static_cast<double>(i) / profile_samples));
    }
    return steps;
}

/// Whether two rims are copies of each other that are moved straight, or turned as the ends of an elbow are.
std::pair<bool, bool> is_prism_and_elbow(const std::vector<Vec3>& one, const std::vector<Vec3>& other) {
    const auto [from, to] = aligned_sections(one, other);
    if (std::abs(bem::Rim(one).length() / bem::Rim(other).length() - 1) > 1e-3) {
        return {false, false};
    }
    const bool is_tilted = angle_between(from.normal(), to.normal()) > 0.01;
    return {
        !is_tilted,
        is_tilted &&
            (from.normal() + to.normal()).normalized().cross((to.centre() - from.centre()).normalized()).norm() < 1e-4};
}

bool suits_frames(const ExactSurface& surface, const bem::FramedRim& framed) {
    // A slightly warped circle lies on the equator of a sphere, but as a lid it faces along its own axis.
    if (framed.frames.empty() && is_nearly_flat(framed.rim)) {
        const Vec3 facing = framed.rim.area_vector().normalized();
        return std::ranges::all_of(framed.rim.points(), [&](const Vec3& point) {
            return std::abs(surface.normal(point).dot(facing)) >= std::cos(suiting_angle);
        });
    }
    for (std::size_t i = 0; i < framed.frames.size(); ++i) {
        const Vec3 middle = (framed.rim.points()[i] + framed.rim.points()[(i + 1) % framed.frames.size()]) / 2;
        const Vec3 normal = (framed.frames[i].normal[0] + framed.frames[i].normal[1]).normalized();
        if (std::abs(surface.normal(middle).dot(normal)) < std::cos(suiting_angle)) {
            return false;
        }
    }
    return true;
}

std::optional<bem::Patch> span_if_exact(const PatchRequest& request, std::span<const bem::Rim> rims, double fit) {
    const auto outers = std::ranges::count(request.compound.is_hole, false);
    for (const ExactSurface& surface : surfaces_holding(request.edges, fit)) {
        // Any two rings with one axis lie on a sphere, and a flat lone loop is best left to `span`.
        const bool is_unlikely = outers > 1 ? surface.kind == ExactSurface::Kind::sphere
                                            : rims.size() == 1 && surface.kind == ExactSurface::Kind::plane;
        if (is_unlikely) {
            return {};
        }
        if (std::optional<bem::Patch> patch =
                rims.size() > 1 || !surface.has_round_profile() || suits_frames(surface, request.framed)
                    ? bem::span_exact(surface, rims)
                    : std::nullopt) {
            return patch;
        }
    }
    return {};
}

/// Spans the one outer rim of a face. Holes show where the surface runs, so a smooth patch that would bulge far past
/// them is blended towards its soap film.
bem::Patch span_outer_rim(const PatchRequest& request, std::span<const bem::Rim> holes, const bem::SpanOptions& options,
                          const bem::Patch* earlier) {
    if (request.framed.frames.empty()) {
        return span(request.framed.rim, options, earlier);
    }
    for (const double blend : {request.least_blend, std::midpoint(request.least_blend, 1.0)}) {
        bem::Patch patch = span_smooth(request.framed, options, request.fullness, blend);
        if (holes.empty() || !patch.is_smooth() || bem::passes_near(patch, holes, options.checkpoint)) {
            return patch;
        }
    }
    return span_smooth(request.framed, options, request.fullness, 1);
}

}  // namespace

FaceRequests::FaceRequests(const Network& network, const std::vector<Loop>& loops)
    : network_(network),
      loops_(loops),
      faces_(faces_of(loops)),
      face_of_(loops.size()),
      at_curve_(passages(network, loops)),
      degrees_(network.degrees()) {
    for (std::size_t i = 0; i < faces_.size(); ++i) {
        std::ranges::for_each(faces_[i], [&](std::size_t loop) { face_of_[loop] = i; });
    }
}

std::size_t FaceRequests::outer_loop(std::size_t face) const {
    return *std::ranges::find_if(faces_[face], [&](std::size_t loop) { return !loops_[loop].is_hole; });
}

std::optional<std::size_t> FaceRequests::across_tube(std::size_t loop) const {
    std::vector<std::size_t> others;
    for (const std::size_t i : faces_[face_of_[loop]]) {
        if (!loops_[i].seam.empty()) {
            return {};
        }
        if (i != loop && !loops_[i].is_hole) {
            others.push_back(i);
        }
    }
    return others.size() == 1 && !loops_[loop].is_hole ? std::optional(others.front()) : std::nullopt;
}

std::optional<std::size_t> FaceRequests::next_in_stack(std::size_t loop) const {
    for (const Passage passage : at_curve_[index(loops_[loop].steps.front().curve)]) {
        if (passage.loop != loop && across_tube(passage.loop) &&
            loops_[passage.loop].curves() == loops_[loop].curves()) {
            return passage.loop;
        }
    }
    return {};
}

// Two equal sections in the middle of a stack are only the belly of a symmetric vase.
bool FaceRequests::is_straight_wall(std::size_t loop) const {
    const auto is_prism = [&](std::size_t own) {
        return is_prism_and_elbow(points(network_, loops_[own]), points(network_, loops_[*across_tube(own)])).first;
    };
    const auto goes_on_curved = [&](std::size_t end) { return next_in_stack(end) && !is_prism(*next_in_stack(end)); };
    return is_prism(loop) && !(goes_on_curved(loop) && goes_on_curved(*across_tube(loop)));
}

std::vector<Vec3> FaceRequests::section_beyond(std::size_t loop) const {
    const std::optional<std::size_t> next = across_tube(loop) ? next_in_stack(loop) : std::nullopt;
    if (!next) {
        return {};
    }
    const std::vector<Vec3> ring = points(network_, loops_[loop]);
    const std::vector<Vec3> before = points(network_, loops_[*across_tube(loop)]);
    std::vector<Vec3> after = points(network_, loops_[*across_tube(*next)]);
    const std::vector<Vec3> back = steps_between(ring, before);
    const std::vector<Vec3> ahead = steps_between(ring, after);
    double turn = 0;
    double ratio = 0;
    for (std::size_t i = 0; i < back.size(); ++i) {
        turn += angle_between(-back[i], ahead[i]) / back.size();
        ratio += ahead[i].norm() / back[i].norm() / back.size();
    }
    const bool is_abrupt =
        std::max(ratio, 1 / ratio) > uneven_steps || is_straight_wall(loop) || is_straight_wall(*next);
    const bool is_plain =
        turn < 1e-3 || is_prism_and_elbow(ring, before).second || is_prism_and_elbow(ring, after).second;
    return is_plain || turn > (is_abrupt ? slight_stack_crease : stack_crease) ? std::vector<Vec3>() : std::move(after);
}

PatchRequest FaceRequests::request(std::size_t face, bool may_be_exact) const {
    PatchRequest result{{bem::Rim(points(network_, loops_[outer_loop(face)])), {}}};
    const bool is_compound = loops_[faces_[face].front()].face > 0;
    FaceCurves& compound = result.compound;
    std::vector<std::size_t> outers;
    for (std::size_t n = 0; is_compound && n < faces_[face].size(); ++n) {
        const Loop& loop = loops_[faces_[face][n]];
        compound.rims.push_back(points(network_, loop));
        compound.is_hole.push_back(loop.is_hole);
        outers.insert(outers.end(), loop.is_hole ? 0 : 1, faces_[face][n]);
    }
    const auto is_on = [&](std::size_t loop, JunctionId junction) {
        return std::ranges::any_of(loops_[loop].steps, [&](Step step) { return network_.tail(step) == junction; });
    };
    for (const std::size_t i : faces_[face]) {
        Loop seam{loops_[i].seam};
        if (seam.steps.empty()) {
            continue;
        }
        result.edges.push_back(network_.trace(seam.steps));
        if (!is_on(outers.front(), network_.tail(seam.steps.front()))) {
            seam.reverse();
        }
        const JunctionId end = network_.head(seam.steps.back());
        if (is_on(outers.front(), network_.tail(seam.steps.front())) &&
            (outers.size() == 1 ? degrees_[index(end)] == 1 : outers.size() == 2 && is_on(outers.back(), end))) {
            compound.guides.seam = network_.trace(seam.steps);
        }
    }
    if (outers.size() == 2) {
        compound.guides.beyond = {section_beyond(outers.front()), section_beyond(outers.back())};
    }
    if (!(is_compound || may_be_exact) || !compound.guides.beyond[0].empty() || !compound.guides.beyond[1].empty()) {
        result.edges.clear();
        return result;
    }
    for (const std::size_t i : faces_[face]) {
        std::vector<Step> steps = loops_[i].steps;
        const auto is_branch = [&](Step step) { return degrees_[index(network_.tail(step))] > 2; };
        std::rotate(steps.begin(),
                    std::ranges::any_of(steps, is_branch) ? std::ranges::find_if(steps, is_branch) : steps.begin(),
                    steps.end());
        for (auto from = steps.begin(), to = from; from != steps.end(); from = to) {
            to = std::find_if(from + 1, steps.end(), is_branch);
            result.edges.push_back(network_.trace({from, to}));
        }
    }
    return result;
}

bem::Patch span_face(const PatchRequest& request, const bem::SpanOptions& options, double fit,
                     const bem::Patch* earlier) {
    const FaceCurves& compound = request.compound;
    const std::vector<bem::Rim> rims = compound.rims.empty()
                                           ? std::vector{request.framed.rim}
                                           : std::vector<bem::Rim>(compound.rims.begin(), compound.rims.end());
    options.checkpoint();
    if (std::optional<bem::Patch> exact = request.edges.empty() ? std::nullopt : span_if_exact(request, rims, fit)) {
        return std::move(*exact);
    }
    std::vector<std::size_t> order(rims.size());
    std::iota(order.begin(), order.end(), 0);
    const auto is_outer = [&](std::size_t i) { return compound.rims.empty() || !compound.is_hole[i]; };
    const auto outers =
        static_cast<std::size_t>(std::stable_partition(order.begin(), order.end(), is_outer) - order.begin());
    if (outers > 2) {
        // The trunk of a branching tube is the rim that runs against all the others.
        const auto agreement = [&](std::size_t i) {
            return std::count_if(order.begin(), order.begin() + outers,
                                 [&](std::size_t j) { return rims[i].area_vector().dot(rims[j].area_vector()) > 0; });
        };
        std::iter_swap(order.begin(), std::ranges::min_element(order.begin(), order.begin() + outers, {}, agreement));
    }
    std::vector<bem::Rim> sorted;
    std::vector<std::size_t> places(order.size());
    for (const std::size_t i : order) {
        places[i] = sorted.size();
        sorted.push_back(rims[i]);
    }
    const std::span<const bem::Rim> holes = std::span(sorted).subspan(outers);
    bem::Patch patch = outers > 1 || !compound.guides.seam.empty()
                           ? bem::span_loft(std::span(sorted).first(outers), compound.guides)
                           : span_outer_rim(request, holes, options, earlier);
    if (!holes.empty()) {
        patch = bem::cut_holes(patch, holes, options.checkpoint);
    }
    return rims.size() > 1 ? patch.reordered(places) : std::move(patch);
}

}  // namespace soapwire

#include "bem/tessellation.h"

#include <algorithm>

namespace soapwire::bem {
namespace {

/// Real patches need a few thousand at most. The limit ends the work on one that is noise at the scale asked for.
constexpr std::size_t max_guide_vertices = 50'000;
constexpr double max_mesh_vertices = 2e7;
/// A mesh may have this many times the vertices that its area and its rim call for.
constexpr double vertex_allowance = 16;

/// Only a film is about evenly parametrized. What another patch slides within its tangent plane counts only for this
/// share.
constexpr double slide_weight = 0.2;

/// Splitting every edge above this multiple of a length leaves edges of about that length.
constexpr double split_ratio = 1.45;

/// How fast the spacing grows with the distance from a finely sampled curve, and its least share of the edge length.
constexpr double spacing_growth = 0.35;
constexpr double finest_spacing = 1.0 / 32;

/// An edge is also split if the patch stands off its middle by this share of its length, down to a share of the usual
/// length. It then misses at most about 0.1% of the length of its arc.
constexpr double greatest_sag = 0.02;
constexpr double shortest_bent_edge = 0.4;

/// The deviation of the mesh on which area is measured, as a share of the rim's diameter.
constexpr double area_deviation = 3e-4;

/// Where a rim vertex's normal is taken, as a share of the way from a rim vertex to the centre of a triangle at it.
constexpr double normal_inset = 0.5;
/// As a share of the way from a rim vertex to the next.
constexpr double on_rim_step = 1e-4;

/// A tessellation with only its rims: the points of each Rim, and between them vertices at its ascending `arcs`.
Tessellation lay_rims(const Patch& patch, const std::vector<std::vector<double>>& arcs) {
    Tessellation result;
    for (std::size_t k = 0; k < arcs.size(); ++k) {
        const auto& [rim, domain] = patch.outlines()[k];
        if (k > 0) {
            result.rim_starts.push_back(result.vertices.size());
        }
        auto arc = arcs[k].begin();
        for (std::size_t i = 0; i < rim.points().size(); ++i) {
            result.loop_points.push_back(result.vertices.size());
            result.vertices.push_back({domain.point_at(rim.arcs()[i]), rim.points()[i]});
            for (; arc != arcs[k].end() && *arc < rim.arcs()[i + 1]; ++arc) {
                result.vertices.push_back({domain.point_at(*arc), rim.centre() + rim.offset(*arc)});
            }
        }
    }
    result.rim_size = result.vertices.size();
    return result;
}

/// The arcs of the domain's nodes, without those at the ascending `arcs`, of which the rim's length is the last.
std::vector<double> nodes_apart_from(const Outline& outline, const std::vector<double>& arcs) {
    std::vector<double> nodes = outline.domain.arcs;
    const double margin = touching * outline.rim.length();
    std::erase_if(nodes, [&](double arc) { return *std::ranges::lower_bound(arcs, arc - margin) <= arc + margin; });
    return nodes;
}

std::vector<double> merged(const std::vector<double>& a, const std::vector<double>& b) {
    std::vector<double> both;
    std::ranges::merge(a, b, std::back_inserter(both));
    return both;
}

/// Merges each rim vertex that is not among the `wanted` ones into the last one before it that is.
void thin_rim(Tessellation& mesh, const Tessellation& wanted) {
    std::vector<std::size_t> number;
    std::vector<DomainVertex> kept;
    for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
        if (i >= mesh.rim_size ||
            (kept.size() < wanted.rim_size && mesh.vertices[i].uv == wanted.vertices[kept.size()].uv)) {
            kept.push_back(mesh.vertices[i]);
        }
        number.push_back(kept.size() - 1);
    }
    std::vector<Triangle> triangles;
    for (const auto& [a, b, c] : mesh.triangles) {
        if (number[a] != number[b] && number[b] != number[c] && number[c] != number[a]) {
            triangles.push_back(make_triangle(number[a], number[b], number[c]));
        }
    }
    mesh = {{{std::move(kept), std::move(triangles)}, static_cast<const RimNumbering&>(wanted)}, wanted.loop_points};
}

/// The spacing at each rim vertex is that of its two edges, within limits.
void space_rims(Tessellation& mesh, double edge_length) {
    std::vector<DomainVertex>& rim = mesh.vertices;
    for (std::size_t i = 0; i < mesh.rim_size; ++i) {
        const double before = (rim[mesh.previous_on_rim(i)].position - rim[i].position).norm();
        const double after = (rim[mesh.next_on_rim(i)].position - rim[i].position).norm();
        rim[i].spacing = std::clamp((before + after) / 2, finest_spacing * edge_length, edge_length);
    }
}

/// Wraps a rule so that it also calls `checkpoint` once in every few hundred edges.
SplitRule with_checkpoints(SplitRule rule, const Checkpoint& checkpoint) {
    return [rule = std::move(rule), &checkpoint, calls = std::size_t{0}](const InnerEdge& edge) mutable {
        if (++calls % 512 == 0) {
            checkpoint();
        }
        return rule(edge);
    };
}

double triangle_area(const Vec3& a, const Vec3& b, const Vec3& c) {
    return (b - a).cross(c - a).norm() / 2;
}

void fill_or_throw(Tessellation& mesh, const SplitRule& rule, std::size_t max_vertices, const Placer& place = {}) {
    if (!fill_domain(mesh, rule, max_vertices, place)) {
        throw DegenerateLoop("bounds a face whose rims cross");
    }
}

}  // namespace

Tessellation tessellate_to_deviation(const Patch& patch, double deviation, const Checkpoint& checkpoint) {
    std::vector<std::vector<double>> arcs;
    for (const Outline& outline : patch.outlines()) {
        arcs.push_back(nodes_apart_from(outline, outline.rim.arcs()));
    }
    Tessellation result = lay_rims(patch, arcs);
    const auto rule = [&](const InnerEdge& edge) -> std::optional<DomainVertex> {
        const Vec2 uv = (edge.from.uv + edge.to.uv) / 2;
        const SurfacePoint middle = patch.at(uv);
        const Vec3 chord = edge.to.position - edge.from.position;
        const auto size_of = [&, normal = middle.normal()](const Vec3& gap) {
            return patch.may_bulge() ? std::max(std::abs(normal.dot(gap)), slide_weight * gap.norm()) : gap.norm();
        };
        const double sag = size_of(middle.position - edge.from.position - chord / 2);
        // An S-shaped edge has its middle on the chord, but not its slope.
        const double skew = size_of(middle.derivative * (edge.to.uv - edge.from.uv) - chord);
        return sag + skew / 4 > deviation ? std::optional(DomainVertex{uv, middle.position}) : std::nullopt;
    };
    fill_or_throw(result, with_checkpoints(rule, checkpoint), patch.is_flat() ? 0 : max_guide_vertices);
    return result;
}

Tessellation tessellate_evenly(const Patch& patch, const std::vector<int>& parts, double edge_length,
                               const Checkpoint& checkpoint) {
    std::vector<std::vector<double>> arcs;
    std::vector<std::vector<double>> with_nodes;
    auto count = parts.begin();
    for (const Outline& outline : patch.outlines()) {
        const std::vector<double>& points = outline.rim.arcs();
        std::vector<double>& own = arcs.emplace_back();
        for (std::size_t i = 0; i + 1 < points.size(); ++i, ++count) {
            for (int part = 1; part < *count; ++part) {
                own.push_back(points[i] + (points[i + 1] - points[i]) * part / *count);
            }
        }
        with_nodes.push_back(merged(own, nodes_apart_from(outline, merged(own, points))));
    }
    const Tessellation wanted = lay_rims(patch, arcs);
    // In a very narrow place the rim may cross itself unless it also passes through the domain's nodes.
    Tessellation result = is_proper(rim_polygons(wanted)) ? wanted : lay_rims(patch, with_nodes);
    space_rims(result, edge_length);
    const auto rule = [&](const InnerEdge& edge) -> std::optional<DomainVertex> {
        const Vec3 chord = edge.to.position - edge.from.position;
        const double length = chord.norm();
        const double spacing = (edge.from.spacing + edge.to.spacing) / 2;
        const bool must_split = length > split_ratio * spacing || edge.joins_rim;
        if (!must_split && length < shortest_bent_edge * edge_length) {
            return {};
        }
        const Vec2 uv = (edge.from.uv + edge.to.uv) / 2;
        const SurfacePoint middle = patch.at(uv);
        const double sag = std::abs(middle.normal().dot(middle.position - edge.from.position - chord / 2));
        if (!must_split && sag <= greatest_sag * length) {
            return {};
        }
        return DomainVertex{uv, middle.position, std::min(spacing + spacing_growth * length / 2, edge_length)};
    };
    // Where the map is far from conformal, edges can be split for long without getting much shorter.
    const double enough =
        vertex_allowance * (patch.energy() / (edge_length * edge_length) + static_cast<double>(result.rim_size));
    fill_or_throw(result, with_checkpoints(rule, checkpoint),
                  static_cast<std::size_t>(std::min(enough, max_mesh_vertices)),
                  [&](const Vec2& uv) { return patch.at(uv).position; });
    if (result.rim_size > wanted.rim_size) {
        thin_rim(result, wanted);
    }
    return result;
}

double area(const Patch& patch) {
    if (patch.is_flat()) {
        return patch.energy();
    }
    const Tessellation mesh = tessellate_to_deviation(patch, area_deviation * patch.rim().diameter());
    double sum = 0;
    for (const Triangle& triangle : mesh.triangles) {
        std::array<Vec3, 3> corners;
        std::array<Vec3, 3> middles;
        for (std::size_t i = 0; i < 3; ++i) {
            corners[i] = mesh.vertices[triangle[i]].position;
            middles[i] =
                patch.at((mesh.vertices[triangle[i]].uv + mesh.vertices[triangle[(i + 1) % 3]].uv) / 2).position;
        }
        double quartered = triangle_area(middles[0], middles[1], middles[2]);
        for (std::size_t i = 0; i < 3; ++i) {
            quartered += triangle_area(corners[i], middles[i], middles[(i + 2) % 3]);
        }
        // Richardson's extrapolation: halving the edges leaves a quarter of the error.
        sum += (4 * quartered - triangle_area(corners[0], corners[1], corners[2])) / 3;
    }
    return sum;
}

std::vector<Vec3> vertex_normals(const Patch& patch, const Tessellation& tessellation) {
    const std::vector<DomainVertex>& vertices = tessellation.vertices;
    std::vector<Vec2> places(vertices.size());
    std::ranges::transform(vertices, places.begin(), &DomainVertex::uv);
    std::vector<double> largest(tessellation.rim_size);
    for (const Triangle& triangle : tessellation.triangles) {
        const Vec2& a = vertices[triangle[0]].uv;
        const Vec2& b = vertices[triangle[1]].uv;
        const Vec2& c = vertices[triangle[2]].uv;
        for (const std::size_t corner : triangle) {
            if (const double area = cross(b - a, c - a); corner < largest.size() && area > largest[corner]) {
                largest[corner] = area;
                const double inset = patch.form() >= Patch::Form::exact ? on_rim_step : normal_inset;
                places[corner] = (1 - inset) * vertices[corner].uv + inset * (a + b + c) / 3;
            }
        }
    }
    std::vector<Vec3> normals;
    normals.reserve(places.size());
    for (const Vec2& place : places) {
        normals.push_back(patch.normal(place));
    }
    for (std::size_t i = 0; patch.is_smooth() && i < tessellation.rim_size; ++i) {
        // A smooth patch has its tangent plane right on the rim. It is taken halfway between those of the two edges.
        const auto beside = [&](std::size_t other) {
            return patch
                .at(vertices[i].uv + on_rim_step * (vertices[other % tessellation.rim_size].uv - vertices[i].uv))
                .normal();
        };
        normals[i] = (beside(i + 1) + beside(i + tessellation.rim_size - 1)).normalized();
    }
    return normals;
}

}  // namespace soapwire::bem

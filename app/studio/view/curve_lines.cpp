#include "app/studio/view/curve_lines.h"

#include <algorithm>

#include "app/studio/look/colours.h"
#include "modeling/loops/boundary.h"

namespace soapwire::studio {
namespace {

constexpr int half_grid_lines = 60;
constexpr int grid_pieces = 8;

struct Pen {
    QColor colour;
    float width = 0;
};

void add_end(CurveLines& lines, const Vec3& point, const Pen& pen) {
    const auto byte = [](int value) { return static_cast<std::uint8_t>(value); };
    lines.ends.push_back(
        {(point - lines.origin).cast<float>(),
         {byte(pen.colour.red()), byte(pen.colour.green()), byte(pen.colour.blue()), byte(pen.colour.alpha())},
         pen.width});
}

void add_line(CurveLines& lines, std::span<const Vec3> points, const Pen& pen) {
    for (std::size_t i = 1; i < points.size(); ++i) {
        add_end(lines, points[i - 1], pen);
        add_end(lines, points[i], pen);
    }
}

std::vector<Pen> curve_pens(const RenderMesh& render_mesh, const Pen& plain) {
    const Network& network = render_mesh.source->sketch().network;
    std::vector<Pen> pens(network.curves.size(), plain);
    if (render_mesh.source->options.kind == PatchKind::smooth) {
        for (const auto& [curve, mark] : render_mesh.source->sketch().shaping.marks) {
            pens[index(curve)] = {mark == CurveMark::sharp ? colours::sharp_mark : colours::smooth_mark, 2.6F};
        }
    }
    if (const std::vector<Loop>* loops =
            render_mesh.solid ? &render_mesh.solid->loops
                              : (render_mesh.source->sketch().loops ? &*render_mesh.source->sketch().loops : nullptr)) {
        const std::vector<int> boundary = boundary_multiplicities(network, *loops);
        for (std::size_t i = 0; i < pens.size(); ++i) {
            pens[i] = boundary[i] != 0 ? Pen{colours::boundary, 3} : pens[i];
        }
        for (const UnusedCurve& unused : unused_curves(network, *loops)) {
            pens[index(unused.curve)] = is_thickened(*render_mesh.source) ? plain : Pen{colours::unused, 2.2F};
        }
    }
    return pens;
}

CurveLines imported_lines(const RenderMesh& render_mesh) {
    CurveLines lines{render_mesh.source->bounds(Affine::Identity()).center(), {}};
    for (Polyline polygon : render_mesh.solid ? render_mesh.solid->surface->boundary() : gwn::Boundary()) {
        polygon.push_back(polygon.front());
        add_line(lines, polygon, {colours::boundary, 3});
    }
    return lines;
}

}  // namespace

bool is_in_selection(const RenderMesh& render_mesh, const Workspace& workspace) {
    const std::vector<const Node*> path = workspace.engine.preview().scene.path_to(render_mesh.node);
    return std::ranges::find_first_of(path, workspace.document.selection().nodes, {}, &Node::id) != path.end();
}

CurveLines shape_lines(const RenderMesh& render_mesh, const Workspace& workspace) {
    if (!render_mesh.source->is_sketch()) {
        return imported_lines(render_mesh);
    }
    const Network& network = render_mesh.source->sketch().network;
    const Selection& selection = workspace.document.selection();
    const bool is_selected = is_in_selection(render_mesh, workspace);
    const bool is_active = render_mesh.node == selection.active;
    const bool is_guide = workspace.view().shading >= Shading::voxels;
    const QColor colour = is_selected ? colours::selected : (is_active ? colours::curve : colours::curve.darker(125));

    std::vector<Pen> pens = curve_pens(render_mesh, is_guide ? Pen{faded(colour, 0.55), 1.2F} : Pen{colour, 2});
    std::set<CurveId> chosen = is_active ? selection.curves : std::set<CurveId>();
    for (const CurveId curve : is_active&& selection.loop ? selection.loop->curves() : std::vector<CurveId>()) {
        chosen.insert(curve);
    }
    CurveLines lines{network.junctions.empty() ? Vec3::Zero() : network.junctions.front(), {}};
    for (std::size_t i = 0; i < pens.size(); ++i) {
        add_line(lines, network.curves[i].points, chosen.contains(CurveId{i}) ? Pen{colours::selected, 3.5} : pens[i]);
    }
    const float dot = (is_guide ? 3.0F : 5.0F) - (network.junctions.size() > 1000 ? 2.0F : 0.0F);
    for (std::size_t i = 0; i < network.junctions.size(); ++i) {
        const std::array ends{network.junctions[i], network.junctions[i]};
        const bool is_chosen = is_active && selection.junctions.contains(JunctionId{i});
        if (is_chosen || !is_guide) {
            add_line(lines, ends, {colours::field, (is_chosen ? 8 : dot) + 2});
        }
        add_line(lines, ends, is_chosen ? Pen{colours::selected, 8} : Pen{colour, dot});
    }
    return lines;
}

CurveLines grid_lines(const Workspace& workspace, const Plane& plane) {
    const Camera& camera = workspace.camera();
    int normal = 0;
    plane.normal().cwiseAbs().maxCoeff(&normal);
    const double step = workspace.grid_step();
    const double reach = std::min(half_grid_lines * step, 0.9 * camera.distance);
    // The fine lines fade as they close up, until every tenth takes their place.
    const double fine = std::clamp(1.15 - camera.distance / (80 * step), 0.0, 1.0);
    CurveLines lines{plane.projection(camera.target), {}};
    for (const int across : {(normal + 1) % 3, (normal + 2) % 3}) {
        const int along = 3 - normal - across;
        for (int i = -half_grid_lines; i <= half_grid_lines; ++i) {
            const double number = std::round(lines.origin[across] / step) + i;
            const double aside = (number * step - lines.origin[across]) / reach;
            const bool is_axis = number == 0 && plane.offset() == 0;
            const double strength = is_axis ? 0.65 : (std::fmod(number, 10) == 0 ? 0.2 : 0.11 * fine);
            for (int end = 1; std::abs(aside) < 1 && end <= 2 * grid_pieces; ++end) {
                const double ahead = (2.0 * (end >> 1) / grid_pieces - 1) * std::sqrt(1 - aside * aside);
                const double opacity =
                    strength * smooth_step(std::clamp(1.5 * (1 - std::hypot(aside, ahead)), 0.0, 1.0));
                add_end(lines, lines.origin + reach * (aside * Vec3::Unit(across) + ahead * Vec3::Unit(along)),
                        {faded(is_axis ? colours::axis[along] : colours::curve, opacity), is_axis ? 1.4F : 1});
            }
        }
    }
    return lines;
}

}  // namespace soapwire::studio

#include "app/cli/commands.h"
#include "modeling/loops/boundary.h"
#include "modeling/scene/flattened_scene.h"
#include "modeling/surfacing/diagnostics.h"

namespace soapwire::cli {
namespace {

/// The report of the info command, as JSON and as a table.
struct Facts {
    Json json;
    std::string text;

    void add_row(std::string_view name, const std::string& value) { text += fmt::format("  {:<10}{}\n", name, value); }
};

/// Describes the patch of each filled loop, measured in its shape's own coordinates.
Json describe_patches(const EvaluatedScene& evaluated) {
    Json patches = Json::array();
    std::size_t first_loop = 0;
    for (const EvaluatedShape& shape : evaluated.shapes) {
        const std::vector<double> areas = patch_areas(*shape.solid);
        const double size = shape.solid->network.size();
        for (std::size_t i = 0; i < areas.size(); ++i) {
            if (const auto& patch = shape.solid->patches[i]) {
                patches.push_back({{"loop", first_loop + i},
                                   {"area", areas[i]},
                                   {"elements", patch->elements()},
                                   {"error", patch->error() / size},
                                   {"blend", patch->forced_blend()}});
            }
        }
        first_loop += areas.size();
    }
    return patches;
}

void add_repairs(const EvaluatedScene& evaluated, Facts& facts) {
    Json repairs = Json::array();
    std::string rows;
    for (const EvaluatedShape& shape : evaluated.shapes) {
        for (const auto& [kind, name, own_place, distance, curves] : diagnose(*shape.solid)) {
            if (const Vec3 place = shape.transform * own_place; kind <= Diagnostic::Kind::unused_curve) {
                repairs.push_back({{"kind", name}, {"place", to_json(place)}, {"distance", distance}});
                rows += fmt::format("    {:<11}{:>9.3g}  at {}\n", name, distance, describe(place));
            }
        }
    }
    facts.add_row("repairs", repairs.empty() ? "none" : std::to_string(repairs.size()));
    facts.text += rows;
    facts.json["repairs"] = std::move(repairs);
}

/// The table gets no rows if there are no curves.
void add_sketches(const EvaluatedScene& evaluated, Facts& facts) {
    FlattenedSketches whole;
    std::size_t flat = 0;
    std::size_t curved = 0;
    std::size_t elements = 0;
    for (const EvaluatedShape& shape : evaluated.shapes) {
        whole.add(shape.solid->network, shape.solid->loops, shape.transform);
        for (const auto& patch : shape.solid->patches) {
            flat += static_cast<std::size_t>(patch && patch->is_flat());
            curved += static_cast<std::size_t>(patch && !patch->is_flat());
            elements += patch ? patch->elements() : 0;
        }
    }
    const Network& network = whole.network;
    const std::size_t boundary = count_boundary_curves(network, whole.loops);
    const auto open = static_cast<std::size_t>(std::ranges::count(whole.loops, true, &Loop::open));
    Facts own{{{"curves", network.curves.size()},
               {"junctions", network.junctions.size()},
               {"strokes", network.routes.size()},
               {"loops", whole.loops.size()},
               {"open_loops", open},
               {"boundary_curves", boundary}},
              {}};
    own.add_row("read", counted(network.routes.size(), "stroke"));
    own.add_row("network",
                counted(network.curves.size(), "curve") + ", " + counted(network.junctions.size(), "junction"));
    own.add_row("loops", fmt::format("{} filled, {} open", whole.loops.size() - open, open));
    own.add_row("patches",
                fmt::format("{} flat, {} curved with {}", flat, curved, counted(elements, "boundary element")));
    own.add_row("boundary", boundary > 0 ? counted(boundary, "curve")
                                         : (open < whole.loops.size() ? "none: the surface is closed" : "none"));
    add_repairs(evaluated, own);
    facts.json.update(own.json);
    facts.text += network.curves.empty() ? "" : own.text;
}

void add_imported(const EvaluatedScene& evaluated, Facts& facts) {
    std::size_t triangles = 0;
    std::size_t surfaces = 0;
    std::size_t edges = 0;
    for (const EvaluatedShape& shape : evaluated.shapes) {
        const std::size_t own = gwn::edge_count(shape.surface->boundary());
        edges += own;
        if (const auto* const imported = std::get_if<ShapeSource::Imported>(&shape.source->geometry)) {
            triangles += (*imported)->mesh().triangles.size();
            surfaces += (*imported)->surfaces().size();
            facts.add_row("surface",
                          (*imported)->summary() + ", " + (own > 0 ? counted(own, "boundary edge") : "closed"));
        }
    }
    facts.json.update({{"triangles", triangles}, {"surfaces", surfaces}, {"boundary_edges", edges}});
}

}  // namespace

void run_info(Job& job) {
    Facts facts{Json::object(), job.arguments.inputs.front() + "\n"};
    if (const std::optional<PlanarWinding> outline = job.outline()) {
        const Vec2 low = outline->bounds().min();
        const Vec2 high = outline->bounds().max();
        facts.json = {{"curves", outline->curve_count()},
                      {"open_chains", outline->open_chains()},
                      {"bounds", {{low.x(), low.y()}, {high.x(), high.y()}}}};
        facts.add_row("bounds", fmt::format("({:g}, {:g}) to ({:g}, {:g})", low.x(), low.y(), high.x(), high.y()));
        facts.add_row("read",
                      counted(outline->curve_count(), "curve") + ", " + counted(outline->open_chains(), "open chain"));
    } else {
        const Scene scene = job.scene();
        const EvaluatedScene evaluated = job.evaluate(scene);
        const Box3& box = evaluated.require_csg().bounds;
        facts.json = {{"shapes", evaluated.shapes.size()},
                      {"bounds", Json::array({to_json(box.min()), to_json(box.max())})}};
        facts.add_row("bounds", fmt::format("{} to {}", describe(box.min()), describe(box.max())));
        facts.json["unit"] = scene.unit != Unit::none ? Json(symbol_of(scene.unit)) : Json();
        if (scene.unit != Unit::none) {
            facts.add_row("unit", std::string(symbol_of(scene.unit)));
        }
        if (evaluated.shapes.size() > 1) {
            facts.add_row("shapes", std::to_string(evaluated.shapes.size()));
        }
        add_imported(evaluated, facts);
        add_sketches(evaluated, facts);
        if (job.arguments.json) {
            facts.json["patches"] = describe_patches(evaluated);
        }
    }
    job.answer(std::move(facts.json), facts.text);
}

}  // namespace soapwire::cli

#include <algorithm>

#include "modeling/io/project/project.h"
#include "modeling/io/project/project_imported.h"
#include "modeling/io/text/json_field.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

constexpr std::array<std::string_view, 3> axis_names{"x", "y", "z"};

Network parse_network(const JsonField& object) {
    Network network;
    network.junctions = object["junctions"].points();
    for (const JsonField& entry : object["curves"].items()) {
        entry.allow({"from", "to", "through", "width"});
        Curve curve{{},
                    JunctionId{entry["from"].position(network.junctions.size(), "junction")},
                    JunctionId{entry["to"].position(network.junctions.size(), "junction")},
                    {network.curves.size()}};
        curve.points = entry.find("through") ? entry["through"].points() : Polyline();
        curve.points.insert(curve.points.begin(), network.junctions[index(curve.from)]);
        curve.points.push_back(network.junctions[index(curve.to)]);
        curve.points.erase(std::unique(curve.points.begin(), curve.points.end()), curve.points.end());
        if (curve.points.size() < 2) {
            entry.fail("the curve has no length");
        }
        network.routes.push_back({{CurveId{network.curves.size()}}});
        network.curves.push_back(std::move(curve));
    }
    for (const JsonField& entry : object.items("repairs")) {
        entry.allow({"kind", "place", "distance"});
        network.repairs.push_back({static_cast<Repair::Kind>(entry["kind"].choice(repair_names)),
                                   entry["place"].point(), entry["distance"].number()});
    }
    return network;
}

std::vector<Step> parse_steps(const JsonField& entry, const Network& network) {
    const std::vector<JsonField> curves = entry["curves"].items();
    const std::string directions = entry["directions"].text();
    if (directions.size() != curves.size() || directions.find_first_not_of("+-") != std::string::npos) {
        entry["directions"].fail("expected a + or a - for each curve");
    }
    std::vector<Step> steps;
    for (std::size_t i = 0; i < curves.size(); ++i) {
        steps.push_back({CurveId{curves[i].position(network.curves.size(), "curve")}, directions[i] == '+'});
    }
    return steps;
}

Loop parse_loop(const JsonField& entry, const Network& network) {
    Loop loop{parse_steps(entry, network), entry.find("open") && entry["open"].flag()};
    if (!is_closed(network, loop)) {
        entry.fail("the loop is not closed, or has a curve twice");
    }
    return loop;
}

std::vector<Loop> parse_loops(const std::vector<JsonField>& entries, const Network& network) {
    std::vector<Loop> loops;
    for (const JsonField& entry : entries) {
        entry.allow({"curves", "directions", "open"});
        loops.push_back(parse_loop(entry, network));
    }
    return loops;
}

/// Reads a sketch's own loops, which may be grouped into faces.
std::vector<Loop> parse_faces(const std::vector<JsonField>& entries, const Network& network) {
    std::vector<Loop> loops;
    for (const JsonField& entry : entries) {
        entry.allow({"curves", "directions", "open", "face", "hole", "seam"});
        Loop& loop = loops.emplace_back(parse_loop(entry, network));
        loop.face = entry.find("face") ? entry["face"].whole(1, std::numeric_limits<int>::max()) : 0;
        loop.is_hole = entry.find("hole") && entry["hole"].flag();
        if (const auto seam = entry.find("seam")) {
            seam->allow({"curves", "directions"});
            loop.seam = parse_steps(*seam, network);
            const auto is_gap = [&](Step a, Step b) { return network.head(a) != network.tail(b); };
            if (loop.face == 0 || std::ranges::adjacent_find(loop.seam, is_gap) != loop.seam.end()) {
                seam->fail("a seam must be one unbroken path, in a loop that has a face");
            }
        }
    }
    for (const std::vector<std::size_t>& face : faces_of(loops)) {
        if (std::ranges::all_of(face, [&](std::size_t i) { return loops[i].is_hole; })) {
            entries[face.front()].fail("its face has only holes");
        }
        if (std::ranges::any_of(face, [&](std::size_t i) { return loops[i].open != loops[face.front()].open; })) {
            entries[face.front()].fail("the loops of its face must be all open or all filled");
        }
    }
    return loops;
}

SurfaceChoices parse_shaping(const JsonField& object, const Network& network) {
    SurfaceChoices shaping;
    for (const JsonField& entry : object.items("marks")) {
        entry.allow({"curve", "mark"});
        const CurveId curve{entry["curve"].position(network.curves.size(), "curve")};
        if (!shaping.marks.emplace(curve, static_cast<CurveMark>(entry["mark"].choice(curve_mark_names))).second) {
            entry.fail("an earlier entry has the same curve");
        }
    }
    std::set<std::vector<CurveId>> seen;
    for (const JsonField& entry : object.items("fullness")) {
        entry.allow({"curves", "directions", "amount"});
        shaping.fullness.push_back({parse_loop(entry, network), entry["amount"].number(-1, 1)});
        if (!seen.insert(shaping.fullness.back().loop.curves()).second) {
            entry.fail("an earlier entry has the same loop");
        }
    }
    return shaping;
}

LoopConstraints parse_choices(const JsonField& field, const Network& network) {
    field.allow({"keep", "forbid", "patches", "flip", "faces"});
    LoopConstraints choices{
        parse_loops(field.items("keep"), network), parse_loops(field.items("forbid"), network), {}, {}};
    for (const JsonField& entry : field.items("patches")) {
        entry.allow({"curve", "count"});
        if (!choices.patches
                 .emplace(CurveId{entry["curve"].position(network.curves.size(), "curve")}, entry["count"].whole(0, 64))
                 .second) {
            entry.fail("an earlier entry has the same curve");
        }
    }
    for (const JsonField& entry : field.items("flip")) {
        choices.flip.push_back(CurveId{entry.position(network.curves.size(), "curve")});
    }
    for (const JsonField& entry : field.items("faces")) {
        entry.allow({"kind", "loops"});
        const auto kind = static_cast<FaceChoice::Kind>(entry["kind"].choice(face_choice_names));
        const std::size_t count =
            choices.faces.emplace_back(FaceChoice{kind, parse_loops(entry["loops"].items(), network)}).loops.size();
        if (count == 0 || (kind == FaceChoice::Kind::loft && count != 2) ||
            (kind == FaceChoice::Kind::hole && count != 1)) {
            entry.fail("a loft has two loops, a hole one, and the other kinds at least one");
        }
    }
    return choices;
}

ShapeSource parse_sketch(const JsonField& object) {
    object.allow({"surface", "tolerance", "symmetry", "junctions", "curves", "loops", "choices", "repairs", "crease",
                  "marks", "fullness", "strokes", "definitions"});
    EditableSketch sketch;
    SurfaceOptions options;
    sketch.network = parse_network(object);
    for (std::size_t i = 0; const JsonField& curve : object["curves"].items()) {
        if (const auto width = curve.find("width")) {
            sketch.widths.resize(sketch.network.curves.size());
            sketch.widths[i] = width->number(0, largest_number);
        }
        ++i;
    }
    if (const auto loops = object.find("loops")) {
        sketch.loops = parse_faces(loops->items(), sketch.network);
    }
    if (const auto choices = object.find("choices")) {
        sketch.choices = parse_choices(*choices, sketch.network);
    }
    if (const auto symmetry = object.find("symmetry")) {
        symmetry->allow({"axis", "at"});
        sketch.symmetry = {static_cast<int>((*symmetry)["axis"].choice(axis_names)), (*symmetry)["at"].number()};
    }
    if (const auto surface = object.find("surface")) {
        options.kind = static_cast<PatchKind>(surface->choice(patch_kind_names));
    }
    if (const auto tolerance = object.find("tolerance")) {
        options.tolerance = tolerance->number(1e-12, 1);
    }
    if (const auto crease = object.find("crease")) {
        options.crease = crease->number(0, 180);
    }
    constexpr std::array<std::string_view, 2> stroke_uses{"network", "paint"};
    sketch.is_painted = object.find("strokes") && object["strokes"].choice(stroke_uses) == 1;
    for (const JsonField& entry : object.items("definitions")) {
        entry.allow({"kind", "controls"});
        sketch.definitions.push_back({static_cast<CurveDefinition::Kind>(entry["kind"].choice(curve_definition_names)),
                                      entry["controls"].points()});
        if (const std::string cause = sketch.definitions.back().fault(); !cause.empty()) {
            entry.fail(cause);
        }
    }
    sketch.shaping = parse_shaping(object, sketch.network);
    return {std::move(sketch), options};
}

ShapeSource parse_imported_source(const JsonField& field) {
    field.allow({"tolerance", "mesh", "surfaces"});
    ShapeSource source{std::make_shared<const ImportedSurface>(parse_imported(field))};
    if (const auto tolerance = field.find("tolerance")) {
        source.options.tolerance = tolerance->number(1e-12, 1);
    }
    return source;
}

AutoLength parse_length(const JsonField& field) {
    constexpr std::array<std::string_view, 1> words{"auto"};
    return field.value().is_string() ? AutoLength{field.choice(words) == 0}
                                     : AutoLength{false, field.number(0, largest_number)};
}

std::shared_ptr<const ShapeSource> with_solid_options(ShapeSource source, const JsonField& node) {
    constexpr std::array<std::string_view, 2> fills{"positive", "nonzero"};
    SolidOptions& options = source.solid_options;
    if (const auto solid = node.find("solid")) {
        solid->allow({"thickness", "shell", "offset", "fill", "orient"});
        options.thickness =
            solid->find("thickness") ? std::optional(parse_length((*solid)["thickness"])) : std::nullopt;
        options.shell =
            solid->find("shell") ? std::optional((*solid)["shell"].number(0, largest_number)) : std::nullopt;
        options.offset = solid->find("offset") ? std::optional((*solid)["offset"].number()) : std::nullopt;
        options.nonzero = solid->find("fill") ? std::optional((*solid)["fill"].choice(fills) == 1) : std::nullopt;
        options.orient = solid->find("orient") ? std::optional((*solid)["orient"].flag()) : std::nullopt;
    }
    return std::make_shared<const ShapeSource>(std::move(source));
}

Placement parse_placement(const JsonField& field) {
    const auto triple = [&](const char* key, const Vec3& otherwise) {
        return field.find(key) ? field[key].point() : otherwise;
    };
    Placement placement{triple("translate", Vec3::Zero()), triple("rotate", Vec3::Zero()),
                        triple("scale", Vec3::Ones())};
    if (placement.scale.cwiseAbs().minCoeff() < Placement::least_scale) {
        field["scale"].fail(fmt::format("a factor is nearer to 0 than {:g}", Placement::least_scale));
    }
    return placement;
}

Node parse_node(const JsonField& field, int depth, std::size_t& next_id) {
    if (depth > Scene::deepest_nesting) {
        throw Error(fmt::format("its groups are nested more than {} deep", Scene::deepest_nesting));
    }
    Node node;
    node.id = NodeId{next_id++};
    if (depth > 0 && field.find("sketch")) {
        field.allow({"name", "hidden", "translate", "rotate", "scale", "solid", "sketch"});
        node.source = with_solid_options(parse_sketch(field["sketch"]), field);
    } else if (depth > 0 && field.find("form")) {
        field.allow({"name", "hidden", "translate", "rotate", "scale", "solid", "form"});
        node.source = with_solid_options(parse_imported_source(field["form"]), field);
    } else {
        field.allow({"name", "hidden", "translate", "rotate", "scale", "operation", "blend", "children"});
        node.operation =
            static_cast<Operation>(field.find("operation") ? field["operation"].choice(operation_names) : 0);
        node.blend = field.find("blend") && field["blend"].flag();
        for (const JsonField& child : field["children"].items()) {
            node.children.push_back(parse_node(child, depth + 1, next_id));
        }
    }
    node.name =
        field.find("name") ? field["name"].text() : (depth == 0 ? "Scene" : (node.is_group() ? "Group" : "Shape"));
    node.hidden = field.find("hidden") && field["hidden"].flag();
    node.placement = parse_placement(field);
    return node;
}

void parse_settings(const JsonField& settings, Scene& scene) {
    settings.allow({"up", "resolution", "voxel_size", "bounds", "layer_height", "simplify", "unit"});
    if (const auto unit = settings.find("unit")) {
        scene.unit = static_cast<Unit>(unit->choice(unit_symbols));
    }
    if (const auto height = settings.find("layer_height")) {
        scene.sampling.layer_height = height->number(1 / largest_number, largest_number);
    }
    if (const auto simplify = settings.find("simplify")) {
        scene.sampling.simplify = parse_length(*simplify);
    }
    if (const auto up = settings.find("up")) {
        scene.up_axis = 1 + static_cast<int>(up->choice(std::span(axis_names).subspan(1)));
    }
    if (const auto resolution = settings.find("resolution")) {
        scene.sampling.resolution = resolution->whole(1, Grid::max_side);
    }
    if (const auto size = settings.find("voxel_size")) {
        scene.sampling.voxel_size = size->number(1 / largest_number, largest_number);
    }
    if (const auto bounds = settings.find("bounds")) {
        const std::vector<Vec3> corners = bounds->points();
        if (corners.size() != 2 || (corners[0].array() >= corners[1].array()).any()) {
            bounds->fail("expected the low corner and the high corner");
        }
        scene.sampling.bounds = Box3(corners[0], corners[1]);
    }
}

Scene parse_project(const JsonField& project) {
    if (!project.find("format") || project["format"].text() != "soapwire") {
        project.fail("not a Soapwire project: it lacks \"format\": \"soapwire\"");
    }
    if (const int version = project["version"].whole(1, std::numeric_limits<int>::max()); version > project_version) {
        project.fail(
            fmt::format("it was saved by a newer Soapwire, in format version {}; this one reads up to version {}",
                        version, project_version));
    }
    project.allow({"format", "version", "settings", "scene", "images"});
    Scene scene;
    for (const JsonField& entry : project.items("images")) {
        entry.allow({"name", "axis", "centre", "width", "data"});
        scene.images.push_back({entry["name"].text(), std::make_shared<const std::string>(entry["data"].text()),
                                static_cast<int>(entry["axis"].choice(axis_names)), entry["centre"].point(),
                                entry["width"].number(1 / largest_number, largest_number)});
    }
    if (const auto settings = project.find("settings")) {
        parse_settings(*settings, scene);
    }
    std::size_t next_id = 0;
    scene.root = parse_node(project["scene"], 0, next_id);
    scene.require_in_range();
    return scene;
}

}  // namespace

Scene read_project(const std::filesystem::path& path, Warnings* warnings) {
    const nlohmann::json document = read_json(path, warnings);
    try {
        return parse_project(JsonField(document));
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", path.string(), error.what()));
    }
}

}  // namespace soapwire

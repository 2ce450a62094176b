#include "modeling/io/project/project_imported.h"

namespace soapwire {

namespace {

using OrderedJson = nlohmann::ordered_json;

std::vector<double> parse_numbers(const JsonField& object, const char* key) {
    std::vector<double> numbers;
    for (const JsonField& item : object.items(key)) {
        numbers.push_back(item.number());
    }
    return numbers;
}

/// Parses a spline. One without knots is clamped, with uniform knots between its ends.
Spline parse_spline(const JsonField& field) {
    field.allow({"degree", "points", "weights", "knots"});
    Spline spline{field["degree"].whole(1, highest_degree), field["points"].points(), parse_numbers(field, "weights"),
                  parse_numbers(field, "knots")};
    const int count = static_cast<int>(spline.points.size());
    for (int i = -spline.degree; !field.find("knots") && i <= count; ++i) {
        spline.knots.push_back(std::max(std::min(i, count - spline.degree), 0));
    }
    return spline;
}

gwn::TrimLoop parse_trim(const JsonField& field) {
    gwn::TrimLoop loop;
    for (const JsonField& arc : field.items()) {
        const std::vector<JsonField> items = arc.items();
        if (items.size() != 4 && items.size() != 7) {
            arc.fail("expected u and v of an arc's start and of its middle, and perhaps x, y and z of its start");
        }
        loop.push_back({{items[0].number(), items[1].number()}, {items[2].number(), items[3].number()}});
        if (items.size() == 7) {
            loop.back().position = Vec3(items[4].number(), items[5].number(), items[6].number());
        }
    }
    return loop;
}

gwn::Nurbs parse_nurbs(const JsonField& field) {
    field.allow({"type", "flip", "degree_u", "degree_v", "knots_u", "knots_v", "points", "weights", "range", "trims"});
    gwn::Nurbs nurbs{{field["degree_u"].whole(1, highest_degree), field["degree_v"].whole(1, highest_degree)},
                     {parse_numbers(field, "knots_u"), parse_numbers(field, "knots_v")},
                     field["points"].points(),
                     parse_numbers(field, "weights")};
    if (const std::vector<double> range = parse_numbers(field, "range"); range.size() == 4) {
        nurbs.range = {Vec2(range[0], range[2]), Vec2(range[1], range[3])};
    } else if (field.find("range")) {
        field["range"].fail("expected the first and last u, and the first and last v");
    }
    std::ranges::transform(field.items("trims"), std::back_inserter(nurbs.trims), parse_trim);
    return nurbs;
}

SurfaceDefinition::Kind parse_surface_kind(const JsonField& field) {
    const std::string_view type = surface_kind_names[field["type"].choice(surface_kind_names)];
    if (type == "nurbs") {
        return parse_nurbs(field);
    }
    if (type == "bezier-triangle") {
        field.allow({"type", "flip", "points"});
        return gwn::BezierTriangle{field["points"].points()};
    }
    if (type == "coons") {
        field.allow({"type", "flip", "sides"});
        const std::vector<JsonField> sides = field["sides"].items();
        if (sides.size() != 4) {
            field["sides"].fail("expected four curves");
        }
        gwn::Coons coons;
        std::ranges::transform(sides, coons.sides.begin(), parse_spline);
        return coons;
    }
    if (type == "extrusion") {
        field.allow({"type", "flip", "profile", "along"});
        return gwn::Extrusion{parse_spline(field["profile"]), field["along"].point()};
    }
    field.allow({"type", "flip", "profile", "origin", "axis", "degrees"});
    return gwn::Revolution{parse_spline(field["profile"]),
                           field.find("origin") ? field["origin"].point() : Vec3::Zero(),
                           field.find("axis") ? field["axis"].point() : Vec3::UnitZ(),
                           field.find("degrees") ? field["degrees"].number() : 360};
}

OrderedJson with_weights(OrderedJson object, const std::vector<double>& weights) {
    if (!weights.empty()) {
        object["weights"] = weights;
    }
    return object;
}

OrderedJson spline_json(const Spline& spline) {
    return with_weights({{"degree", spline.degree}, {"points", points_json(spline.points)}, {"knots", spline.knots}},
                        spline.weights);
}

OrderedJson trim_json(const gwn::TrimLoop& loop) {
    OrderedJson arcs = OrderedJson::array();
    for (const auto& [start, middle, position] : loop) {
        std::vector numbers{start.x(), start.y(), middle.x(), middle.y()};
        if (position) {
            numbers.insert(numbers.end(), position->begin(), position->end());
        }
        arcs.push_back(numbers);
    }
    return arcs;
}

OrderedJson kind_json(const gwn::Nurbs& nurbs) {
    const auto [u, v] = nurbs.surface().breaks;
    OrderedJson object = with_weights({{"degree_u", nurbs.degrees[0]},
                                       {"degree_v", nurbs.degrees[1]},
                                       {"knots_u", nurbs.knots[0]},
                                       {"knots_v", nurbs.knots[1]},
                                       {"range", {u.front(), u.back(), v.front(), v.back()}},
                                       {"points", points_json(nurbs.points)}},
                                      nurbs.weights);
    for (const gwn::TrimLoop& loop : nurbs.trims) {
        object["trims"].push_back(trim_json(loop));
    }
    return object;
}

OrderedJson kind_json(const gwn::BezierTriangle& triangle) {
    return {{"points", points_json(triangle.points)}};
}

OrderedJson kind_json(const gwn::Coons& coons) {
    OrderedJson sides = OrderedJson::array();
    std::ranges::transform(coons.sides, std::back_inserter(sides), spline_json);
    return {{"sides", sides}};
}

OrderedJson kind_json(const gwn::Extrusion& extrusion) {
    return {{"along", triple_json(extrusion.along)}, {"profile", spline_json(extrusion.profile)}};
}

OrderedJson kind_json(const gwn::Revolution& revolution) {
    return {{"origin", triple_json(revolution.origin)},
            {"axis", triple_json(revolution.axis)},
            {"degrees", revolution.degrees},
            {"profile", spline_json(revolution.profile)}};
}

}  // namespace

SurfaceDefinition parse_surface(const JsonField& field) {
    return {parse_surface_kind(field), field.find("flip") && field["flip"].flag()};
}

OrderedJson surface_json(const SurfaceDefinition& surface) {
    OrderedJson entry{{"type", surface_kind_names[surface.kind.index()]}};
    if (surface.flip) {
        entry["flip"] = true;
    }
    entry.update(std::visit([](const auto& kind) { return kind_json(kind); }, surface.kind));
    return entry;
}

ImportedSurface parse_imported(const JsonField& field) {
    TriangleMesh mesh;
    if (const auto given = field.find("mesh")) {
        given->allow({"vertices", "triangles"});
        mesh.vertices = (*given)["vertices"].points();
        for (const JsonField& entry : (*given)["triangles"].items()) {
            const std::vector<JsonField> corners = entry.items();
            if (corners.size() != 3) {
                entry.fail("expected three vertices");
            }
            std::ranges::transform(corners, mesh.triangles.emplace_back().begin(), [&](const JsonField& corner) {
                return static_cast<std::uint32_t>(corner.position(mesh.vertices.size(), "vertex"));
            });
        }
    }
    std::vector<SurfaceDefinition> surfaces;
    std::ranges::transform(field.items("surfaces"), std::back_inserter(surfaces), parse_surface);
    try {
        return ImportedSurface(mesh, std::move(surfaces));
    } catch (const Error& error) {
        field.fail(error.what());
    }
}

OrderedJson imported_json(const ImportedSurface& imported) {
    OrderedJson object = OrderedJson::object();
    if (!imported.mesh().triangles.empty()) {
        object["mesh"] = {{"vertices", points_json(imported.mesh().vertices)},
                          {"triangles", imported.mesh().triangles}};
    }
    for (const SurfaceDefinition& surface : imported.surfaces()) {
        object["surfaces"].push_back(surface_json(surface));
    }
    return object;
}

}  // namespace soapwire

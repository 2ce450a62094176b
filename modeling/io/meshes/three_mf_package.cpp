#include "modeling/io/meshes/three_mf_package.h"

#include <sstream>

#include "modeling/io/archives/zip_writer.h"
#include "modeling/io/file_contents.h"
#include "modeling/io/text/text.h"
#include "modeling/io/text/xml.h"

namespace soapwire {
namespace {

constexpr int deepest_component = 64;
/// lib3mf refuses larger coordinates.
constexpr double largest_3mf_number = 1e9;

/// One model part of a package.
class ModelPart {
public:
    ModelPart(const std::string& name, std::string bytes) : xml_(name, std::move(bytes)) {
        check_root();
        for (const pugi::xml_node object : xml_.root().child("resources").children("object")) {
            check_mesh(object.child("mesh"));
            check_components(object);
            drop_labels(object);
        }
        for (const pugi::xml_node item : xml_.root().child("build").children("item")) {
            check_reference(item);
            drop_labels(item);
        }
        drop_labels(xml_.root());
    }

    void write(const ZipWriter::Append& append) const {
        struct Writer : pugi::xml_writer {
            explicit Writer(const ZipWriter::Append& target) : to(target) {}
            void write(const void* data, std::size_t size) override { to({static_cast<const char*>(data), size}); }
            const ZipWriter::Append& to;
        } writer(append);
        xml_.root().print(writer, "", pugi::format_raw);
    }

    std::size_t collapsed_triangles = 0;

private:
    /// How deep an object's components nest, and how many objects it expands to.
    struct Expansion {
        int depth = 0;
        std::size_t objects = 1;
    };

    static void drop_labels(pugi::xml_node element) {
        element.remove_attribute("name");
        element.remove_attribute("partnumber");
        while (element.remove_child("metadata") || element.remove_child("metadatagroup")) {
        }
    }

    void check_root() const {
        pugi::xml_node root = xml_.root();
        constexpr std::array<std::string_view, 6> units{"micron", "millimeter", "centimeter", "inch", "foot", "meter"};
        if (const std::string_view unit = root.attribute("unit").as_string("millimeter");
            std::ranges::count(units, unit) == 0) {
            xml_.fail(root, fmt::format("{} is not a unit of 3MF", quoted_word(unit)));
        }
        // The extensions that leave the triangles of a model as the core specification has them.
        constexpr std::array<std::string_view, 5> harmless{"/core/", "/material/", "/production/", "/beamlattice/",
                                                           "/slice/"};
        for (const std::string_view prefix : split_words(root.attribute("requiredextensions").value())) {
            const std::string_view space = xml_namespace(root, fmt::format("{}:", prefix));
            if (std::ranges::none_of(harmless, [&](auto word) { return space.find(word) != std::string_view::npos; })) {
                const std::size_t start = space.find("3dmanufacturing/");
                xml_.fail(root,
                          fmt::format("it needs the extension {}, which is not read: export it as a plain mesh",
                                      quoted_word(space.empty() ? prefix
                                                                : space.substr(start == std::string_view::npos
                                                                                   ? 0
                                                                                   : space.find('/', start) + 1))));
            }
        }
        root.remove_attribute("requiredextensions");
    }

    /// Returns the first of the `count` numbers that an attribute must hold.
    double checked_numbers(const pugi::xml_node& element, const char* key, std::size_t count = 1) {
        words_.clear();
        split_words(element.attribute(key).value(), words_);
        const auto is_number = [](std::string_view word) {
            return std::abs(parse_number(word).value_or(HUGE_VAL)) <= largest_3mf_number;
        };
        if (words_.size() != count || !std::ranges::all_of(words_, is_number)) {
            xml_.fail(element, fmt::format("expected {} of at most {:g} for {}, not {}", counted(count, "number"),
                                           largest_3mf_number, key, quoted_word(element.attribute(key).value())));
        }
        return parse_number(words_.front()).value_or(0);
    }

    double checked_index(const pugi::xml_node& element, const char* key) {
        const double value = checked_numbers(element, key);
        if (words_.front().find_first_not_of("+0123456789") != std::string_view::npos) {
            xml_.fail(element,
                      fmt::format("expected a whole number from 0 for {}, not {}", key, quoted_word(words_.front())));
        }
        return value;
    }

    void check_mesh(const pugi::xml_node& mesh) {
        std::size_t vertices = 0;
        for (const pugi::xml_node vertex : mesh.child("vertices").children("vertex")) {
            for (const char* const axis : {"x", "y", "z"}) {
                checked_numbers(vertex, axis);
            }
            ++vertices;
        }
        std::vector<pugi::xml_node> collapsed;
        for (const pugi::xml_node triangle : mesh.child("triangles").children("triangle")) {
            const std::array at{checked_index(triangle, "v1"), checked_index(triangle, "v2"),
                                checked_index(triangle, "v3")};
            if (const double last = std::ranges::max(at); last >= static_cast<double>(vertices)) {
                xml_.fail(triangle, fmt::format("there is no vertex {}: the mesh has {}", last, vertices));
            }
            if (at[0] == at[1] || at[1] == at[2] || at[2] == at[0]) {
                collapsed.push_back(triangle);
            }
        }
        std::ranges::for_each(collapsed,
                              [](const pugi::xml_node& triangle) { triangle.parent().remove_child(triangle); });
        collapsed_triangles += collapsed.size();
    }

    /// Checks a component or a build item, and returns the id of its object.
    double check_reference(const pugi::xml_node& reference) {
        if (!reference.attribute("transform").empty()) {
            checked_numbers(reference, "transform", 12);
        }
        return checked_index(reference, "objectid");
    }

    /// lib3mf follows components by recursion, with no limit of its own.
    void check_components(const pugi::xml_node& object) {
        Expansion whole;
        for (const pugi::xml_node component : object.child("components").children("component")) {
            const Expansion part = expansions_[check_reference(component)];
            whole = {std::max(whole.depth, part.depth + 1), whole.objects + part.objects};
        }
        if (whole.depth > deepest_component || whole.objects > most_sketch_curves) {
            xml_.fail(object, fmt::format("its components pass the limit of {} levels or {} objects", deepest_component,
                                          most_sketch_curves));
        }
        expansions_[checked_index(object, "id")] = whole;
    }

    XmlFile xml_;
    std::vector<std::string_view> words_;
    std::map<double, Expansion> expansions_;
};

/// Whether a slicer's settings give some meshes another role than that of material.
bool marks_helper_volumes(std::string_view settings) {
    constexpr std::array roles{"\"NegativeVolume\"",  "\"ParameterModifier\"", "\"SupportBlocker\"",
                               "\"SupportEnforcer\"", "\"negative_part\"",     "\"modifier_part\"",
                               "\"support_blocker\"", "\"support_enforcer\""};
    return std::ranges::any_of(roles, [&](const char* role) { return settings.find(role) != std::string_view::npos; });
}

}  // namespace

std::string checked_3mf_package(const ArchiveEntries& entries, Warnings& warnings) {
    std::ostringstream package;
    ZipWriter zip(package, 0);
    std::size_t models = 0;
    std::size_t collapsed = 0;
    bool has_helpers = false;
    for (const auto& [name, contents] : entries) {
        if (lower_case(name).ends_with(".model")) {
            const ModelPart part(quoted_word(name), contents);
            zip.add(name, [&](const ZipWriter::Append& append) { part.write(append); });
            collapsed += part.collapsed_triangles;
            ++models;
        } else {
            has_helpers = has_helpers || (name.ends_with(".config") && marks_helper_volumes(contents));
            // Other parts keep only their names, so that lib3mf can parse no model that was not checked.
            const bool is_index = lower_case(name).ends_with(".rels") || lower_case(name) == "[content_types].xml";
            zip.add(name, is_index ? std::string_view(contents) : " ");
        }
    }
    zip.finish();
    if (models == 0) {
        throw Error("this archive is not 3MF: it has no entry whose name ends in .model");
    }
    if (collapsed > 0) {
        warnings.push_back(fmt::format("skipped {} with a repeated vertex", counted(collapsed, "triangle")));
    }
    if (has_helpers) {
        warnings.emplace_back(
            "a slicer's modifiers and negative volumes are not applied, and may be read as material: delete them, and "
            "save the file again");
    }
    return std::move(package).str();
}

}  // namespace soapwire

#include "modeling/io/meshes/three_mf_model.h"

#include <algorithm>

#include "modeling/common/messages.h"
#include "modeling/io/text/text.h"
#include "modeling/io/text/xml.h"

namespace soapwire {
namespace {

/// The largest identifier or index that the specification allows.
constexpr double largest_3mf_index = 2'147'483'647;

struct ThreeMfUnit {
    std::string_view name;
    std::string_view symbol;
    double millimetres = 1;
};

constexpr std::array<ThreeMfUnit, 6> three_mf_units{{{"micron", "", 1e-3},
                                                     {"millimeter", "mm", 1},
                                                     {"centimeter", "cm", 10},
                                                     {"inch", "in", 25.4},
                                                     {"foot", "ft", 304.8},
                                                     {"meter", "m", 1000}}};

/// Pieces of the namespaces of the extensions that leave a model's triangles as the core specification has them.
constexpr std::array<std::string_view, 8> harmless_3mf_extensions{
    "/core/",  "/material/",     "/production/",       "/beamlattice/",
    "/slice/", "/trianglesets/", "schemas.slic3r.org", "schemas.bambulab.com"};

/// The settings with which Cura marks a mesh that is not material, and what such a mesh is.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> cura_roles{
    {{"cura:anti_overhang_mesh", "support blocker"},
     {"cura:support_mesh", "support"},
     {"cura:cutting_mesh", "modifier"},
     {"cura:infill_mesh", "modifier"}}};

/// Finds an attribute of an extension, whose prefix each file chooses for itself.
pugi::xml_attribute extension_attribute(const pugi::xml_node& element, std::string_view extension,
                                        std::string_view name) {
    for (const pugi::xml_attribute attribute : element.attributes()) {
        if (xml_local_name(attribute.name()) == name &&
            xml_namespace(element, attribute.name()).find(extension) != std::string_view::npos) {
            return attribute;
        }
    }
    return {};
}

class ModelPartParser {
public:
    ModelPartParser(const std::string& name, std::string bytes) : xml_(name, std::move(bytes)) {
        const std::string_view root = xml_.root().name();
        if (xml_local_name(root) != "model") {
            xml_.fail(xml_.root(), fmt::format("it is not valid 3MF: it holds {}, not a model", quoted_word(root)));
        }
        core_prefix_ = root.substr(0, root.find(':') + 1);
    }

    ThreeMfModel parse() {
        check_required_extensions();
        const std::string_view unit_name = trimmed(xml_.root().attribute("unit").as_string("millimeter"));
        const auto* const unit = std::ranges::find(three_mf_units, unit_name, &ThreeMfUnit::name);
        if (unit == three_mf_units.end()) {
            xml_.fail(xml_.root(), fmt::format("{} is not a unit of 3MF", quoted_word(unit_name)));
        }
        ThreeMfModel model{std::string(unit->symbol), unit->millimetres, {}, {}};
        for (const pugi::xml_node element : listed(xml_.root(), "resources", "object")) {
            if (const std::size_t id = whole(element, "id"); !model.objects.emplace(id, object(element)).second) {
                xml_.fail(element, fmt::format("two objects have the id {}", id));
            }
        }
        for (const pugi::xml_node item : listed(xml_.root(), "build", "item")) {
            model.build.push_back(reference(item));
        }
        return model;
    }

private:
    pugi::xml_node child(const pugi::xml_node& parent, const char* name) const {
        return parent.child((core_prefix_ + name).c_str());
    }

    /// The elements `item` in the children `list` of `parent`, such as each "vertex" in "vertices".
    std::vector<pugi::xml_node> listed(const pugi::xml_node& parent, const char* list, const char* item) const {
        const std::string list_name = core_prefix_ + list;
        const std::string item_name = core_prefix_ + item;
        std::vector<pugi::xml_node> items;
        for (const pugi::xml_node group : parent.children(list_name.c_str())) {
            for (const pugi::xml_node element : group.children(item_name.c_str())) {
                items.push_back(element);
            }
        }
        return items;
    }

    void check_required_extensions() const {
        const pugi::xml_node root = xml_.root();
        for (const std::string_view prefix : split_words(root.attribute("requiredextensions").value())) {
            std::string_view space = xml_namespace(root, fmt::format("{}:", prefix));
            const auto is_named = [&](std::string_view piece) { return space.find(piece) != std::string_view::npos; };
            if (std::ranges::none_of(harmless_3mf_extensions, is_named)) {
                if (constexpr std::string_view common = "3dmanufacturing/"; is_named(common)) {
                    space.remove_prefix(space.find(common) + common.size());
                }
                xml_.fail(root, fmt::format("it needs the extension {}, which is not read: export it as a plain mesh",
                                            quoted_word(space.empty() ? prefix : space)));
            }
        }
    }

    template <std::size_t Count>
    std::array<double, Count> numbers(const pugi::xml_node& element, const char* key) {
        words_.clear();
        split_words(element.attribute(key).value(), words_);
        std::array<double, Count> values{};
        for (std::size_t i = 0; i < Count; ++i) {
            values[i] = words_.size() == Count ? parse_number(words_[i]).value_or(HUGE_VAL) : HUGE_VAL;
            if (!(std::abs(values[i]) <= largest_number)) {
                xml_.fail(element, fmt::format("expected {} of at most {:g} for {}, not {}", counted(Count, "number"),
                                               largest_number, key, quoted_word(element.attribute(key).value())));
            }
        }
        return values;
    }

    std::size_t whole(const pugi::xml_node& element, const char* key) {
        const double value = numbers<1>(element, key)[0];
        if (value > largest_3mf_index || words_.front().find_first_not_of("+0123456789") != std::string_view::npos) {
            xml_.fail(element, fmt::format("expected a whole number from 0 to {:.0f} for {}, not {}", largest_3mf_index,
                                           key, quoted_word(words_.front())));
        }
        return static_cast<std::size_t>(value);
    }

    ThreeMfReference reference(const pugi::xml_node& element) {
        ThreeMfReference use{extension_attribute(element, "/production/", "path").value(), whole(element, "objectid")};
        if (!element.attribute("transform").empty()) {
            use.transform.affine() = Eigen::Matrix<double, 3, 4>(numbers<12>(element, "transform").data());
        }
        const std::string printable = lower_case(trimmed(element.attribute("printable").value()));
        use.is_printable = printable != "0" && printable != "false";
        return use;
    }

    TriangleMesh mesh(const pugi::xml_node& element) {
        TriangleMesh result;
        for (const pugi::xml_node vertex : listed(element, "vertices", "vertex")) {
            result.vertices.emplace_back(numbers<1>(vertex, "x")[0], numbers<1>(vertex, "y")[0],
                                         numbers<1>(vertex, "z")[0]);
        }
        for (const pugi::xml_node triangle : listed(element, "triangles", "triangle")) {
            const std::array at{whole(triangle, "v1"), whole(triangle, "v2"), whole(triangle, "v3")};
            if (const std::size_t last = std::ranges::max(at); last >= result.vertices.size()) {
                xml_.fail(triangle,
                          fmt::format("there is no vertex {}: the mesh has {}", last, result.vertices.size()));
            }
            result.triangles.push_back(make_triangle(at[0], at[1], at[2]));
        }
        return result;
    }

    std::string_view role(const pugi::xml_node& element) const {
        for (const pugi::xml_node setting : listed(element, "metadatagroup", "metadata")) {
            const std::string value = lower_case(trimmed(setting.text().get()));
            for (const auto& [name, noun] : cura_roles) {
                if (name == setting.attribute("name").value() && (value == "true" || value == "1")) {
                    return noun;
                }
            }
        }
        if (child(element, "mesh").empty()) {
            // The specification has the type of an object with components ignored.
            return child(element, "components").empty() ? "meshless object" : "";
        }
        const std::string_view type = trimmed(element.attribute("type").value());
        if (type == "support" || type == "solidsupport") {
            return "support";
        }
        return type == "other" ? "unprinted object" : "";
    }

    ThreeMfObject object(const pugi::xml_node& element) {
        ThreeMfObject result{std::string(role(element)), mesh(child(element, "mesh")), {}};
        for (const pugi::xml_node component : listed(element, "components", "component")) {
            result.components.push_back(reference(component));
        }
        const auto extension_child = [](const pugi::xml_node& parent, std::string_view name) {
            return parent.find_child([&](const pugi::xml_node& node) { return xml_local_name(node.name()) == name; });
        };
        const auto beams = extension_child(extension_child(child(element, "mesh"), "beamlattice"), "beams").children();
        result.lattice_beams = std::distance(beams.begin(), beams.end());
        for (const pugi::xml_attribute resolution : {extension_attribute(element, "/slice/", "meshresolution"),
                                                     extension_attribute(element, "/production/", "modelresolution")}) {
            result.is_stand_in = result.is_stand_in || trimmed(resolution.as_string("fullres")) != "fullres";
        }
        return result;
    }

    XmlFile xml_;
    /// The prefix of the core specification's elements with its colon, which is empty in nearly every file.
    std::string core_prefix_;
    std::vector<std::string_view> words_;
};

}  // namespace

ThreeMfModel parse_3mf_model(const std::string& name, std::string bytes) {
    return ModelPartParser(name, std::move(bytes)).parse();
}

}  // namespace soapwire

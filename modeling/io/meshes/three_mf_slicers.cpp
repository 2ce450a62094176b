#include "modeling/io/meshes/three_mf_slicers.h"

#include "modeling/io/text/json_field.h"
#include "modeling/io/text/text.h"
#include "modeling/io/text/xml.h"

namespace soapwire {
namespace {

/// The role for a slicer's name of a type of volume. Like the slicers, it takes an unknown type for material.
std::string_view slicer_role(std::string_view type) {
    static const std::map<std::string_view, std::string_view> roles{
        {"NegativeVolume", negative_volume_role}, {"negative_part", negative_volume_role},
        {"ParameterModifier", "modifier"},        {"modifier_part", "modifier"},
        {"SupportBlocker", "support blocker"},    {"support_blocker", "support blocker"},
        {"SupportEnforcer", "support enforcer"},  {"support_enforcer", "support enforcer"}};
    const auto role = roles.find(type);
    return role != roles.end() ? role->second : "";
}

void add_xml_roles(const ThreeMfPackage::Part& part, SlicerRoles& roles) {
    const XmlFile settings(quoted_word(part.first), part.second);
    for (const pugi::xml_node object : settings.root().children("object")) {
        const std::size_t id = object.attribute("id").as_uint();
        for (const pugi::xml_node volume : object.children("volume")) {
            const auto setting = [&](const char* key) {
                return volume.find_child_by_attribute("metadata", "key", key).attribute("value");
            };
            // Early versions write only the flag "modifier".
            const std::string_view role = slicer_role(
                setting("volume_type").as_string(setting("modifier").as_bool() ? "ParameterModifier" : "ModelPart"));
            if (!role.empty()) {
                roles.ranges[id].push_back(
                    {volume.attribute("firstid").as_uint(), volume.attribute("lastid").as_uint(), role});
            }
        }
        for (const pugi::xml_node volume : object.children("part")) {
            roles.components[id].push_back(
                {volume.attribute("id").as_uint(), slicer_role(volume.attribute("subtype").value())});
        }
    }
}

void add_json_roles(const ThreeMfPackage::Part& part, SlicerRoles& roles) {
    const std::string text = with_valid_utf8(decode_text(part.second));
    require_shallow_json(quoted_word(part.first), text);
    const nlohmann::json root = nlohmann::json::parse(text, nullptr, false);
    if (!root.is_object()) {
        throw Error(fmt::format("{} is not a valid JSON object", quoted_word(part.first)));
    }
    const auto number = [](const JsonField& field) -> std::size_t {
        return field.whole(0, std::numeric_limits<int>::max());
    };
    for (const JsonField& object : JsonField(root, quoted_word(part.first)).items("objects")) {
        std::vector<SlicerRoles::Component> components;
        for (const JsonField& volume : object.items("volumes")) {
            components.push_back({number(volume["id"]), slicer_role(volume.find("type") ? volume["type"].text() : "")});
        }
        roles.components.try_emplace(number(object["id"]), std::move(components));
        for (const JsonField& instance : object.items("instances")) {
            if (instance.find("printable") && !instance["printable"].flag()) {
                roles.unprintable_items.insert(number(instance["ord"]));
            }
        }
    }
}

}  // namespace

std::string_view SlicerRoles::component_role(std::size_t owner, std::size_t position, std::size_t object) const {
    const auto listed = components.find(owner);
    if (listed == components.end()) {
        return {};
    }
    // Volumes with different roles may share one mesh, and then only their positions tell them apart.
    const std::vector<Component>& volumes = listed->second;
    if (position < volumes.size() && volumes[position].object == object) {
        return volumes[position].role;
    }
    const auto volume = std::ranges::find(volumes, object, &Component::object);
    return volume != volumes.end() ? volume->role : std::string_view();
}

SlicerRoles read_slicer_roles(const ThreeMfPackage& package, Warnings& warnings) {
    SlicerRoles roles;
    for (const auto& [name, add] : {std::pair("Metadata/Slic3r_PE_model.config", &add_xml_roles),
                                    std::pair("Metadata/model_settings.config", &add_xml_roles),
                                    std::pair("Metadata/PrusaSlicer3_project.json", &add_json_roles)}) {
        try {
            if (const ThreeMfPackage::Part* const part = package.find(name)) {
                add(*part, roles);
            }
        } catch (const Error& error) {
            warnings.push_back(fmt::format(
                "the slicer's settings are damaged, so its modifiers and negative volumes may be read as material: {}",
                error.what()));
        }
    }
    return roles;
}

}  // namespace soapwire

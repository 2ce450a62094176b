#include "modeling/io/meshes/three_mf_package.h"

#include "modeling/io/text/text.h"
#include "modeling/io/text/uri.h"
#include "modeling/io/text/xml.h"

namespace soapwire {
namespace {

/// The spelling that all names of one part share. Some writers on Windows put backslashes between folders.
std::string canonical_part_name(std::string_view path) {
    std::string name = lower_case(decode_percent_escapes(trimmed(path)));
    std::ranges::replace(name, '\\', '/');
    return std::filesystem::path("/" + name).lexically_normal().relative_path().string();
}

bool is_model_part(const ThreeMfPackage::Part& part) {
    return lower_case(part.first).ends_with(".model");
}

}  // namespace

ThreeMfPackage::ThreeMfPackage(std::string_view bytes) : entries_(unzip(bytes)) {
    if (std::ranges::none_of(entries_, is_model_part)) {
        throw Error("this archive is not 3MF: it has no entry whose name ends in .model");
    }
    for (const Part& part : entries_) {
        by_canonical_name_.emplace(canonical_part_name(part.first), &part);
    }
}

const ThreeMfPackage::Part* ThreeMfPackage::find(std::string_view path) const {
    // The exact name comes first, in case an archive has two that differ only in letter case.
    if (const auto exact = entries_.find(std::string(path.substr(path.starts_with('/') ? 1 : 0)));
        exact != entries_.end()) {
        return &*exact;
    }
    const auto alike = by_canonical_name_.find(canonical_part_name(path));
    return alike != by_canonical_name_.end() ? alike->second : nullptr;
}

const ThreeMfPackage::Part& ThreeMfPackage::model(std::string_view path) const {
    const Part* const part = find(path);
    if (part == nullptr || !is_model_part(*part)) {
        throw Error(
            fmt::format("it is not valid 3MF: it refers to {}, which is none of its models", quoted_word(path)));
    }
    return *part;
}

const ThreeMfPackage::Part& ThreeMfPackage::root_model() const {
    if (const Part* const part = find("_rels/.rels")) {
        const XmlFile relationships(quoted_word(part->first), part->second);
        for (const pugi::xml_node relationship : relationships.root().children()) {
            if (lower_case(relationship.attribute("Type").value()).ends_with("/3dmodel")) {
                return model(relationship.attribute("Target").value());
            }
        }
    }
    throw Error("it is not valid 3MF: it has no _rels/.rels that names its model");
}

}  // namespace soapwire

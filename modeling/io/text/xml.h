#pragma once

#include <filesystem>
#include <pugixml.hpp>
#include <string>

namespace soapwire {

/// An XML file, with the entities that it declares expanded. An external entity is refused where it is used. Every
/// error names the file and the line.
class XmlFile {
public:
    /// Throws Error if the file cannot be read or is not valid.
    explicit XmlFile(const std::filesystem::path& path);
    /// Parses bytes that are not a file of their own. `name` stands for them in messages.
    XmlFile(std::string name, std::string bytes);

    const std::string& name() const { return name_; }
    pugi::xml_node root() const { return document_.document_element(); }
    /// Whether an xml-stylesheet instruction refers to a style sheet.
    bool links_style_sheet() const { return text_.find("<?xml-stylesheet") != std::string::npos; }

    [[noreturn]] void fail(const pugi::xml_node& node, std::string_view cause) const {
        fail_at(node.offset_debug(), cause);
    }

private:
    void parse();
    [[noreturn]] void fail_at(std::ptrdiff_t offset, std::string_view cause) const;

    std::string name_;
    std::string text_;
    pugi::xml_document document_;
};

/// The name of an element or an attribute without its prefix.
std::string_view xml_local_name(std::string_view name);

/// The namespace that the prefix of `name` has at `element`, or the default one if there is no prefix. Empty if none
/// is declared.
std::string_view xml_namespace(pugi::xml_node element, std::string_view name);

}  // namespace soapwire

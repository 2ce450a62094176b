#pragma once

#include <map>

#include "modeling/io/text/json_field.h"

namespace soapwire {

/// The member `key` of a glTF object. Some writers put null, -1 or an empty list for a member that they leave out.
std::optional<JsonField> gltf_member(const JsonField& object, const char* key);
/// The items of the list `key` of a glTF object, or none if it is left out.
std::vector<JsonField> gltf_items(const JsonField& object, const char* key);
/// What the extension `name` adds to a glTF object.
std::optional<JsonField> gltf_extension(const JsonField& object, const char* name);

/// The JSON and the buffers of a glTF 2 file, text or binary. Each part is checked and loaded only when it is asked
/// for, so a fault in an unused part does no harm. Errors name the place in the JSON, but not the file.
class GltfDocument {
public:
    /// Throws Error if `bytes` are not glTF 2. External buffers must be under `folder`.
    GltfDocument(std::string_view bytes, std::filesystem::path folder);
    GltfDocument(const GltfDocument&) = delete;
    GltfDocument& operator=(const GltfDocument&) = delete;

    JsonField root() const { return JsonField(json_); }
    /// A top-level list, such as "nodes". It is empty if the file has none.
    const std::vector<JsonField>& list(const char* name);
    /// The entry of a top-level list that `reference` names by its position.
    const JsonField& entry(const char* name, const JsonField& reference);

    /// The elements of the accessor that `reference` names, as rows of 1, 3, 4 or 16 numbers.
    Eigen::MatrixXd read_accessor(const JsonField& reference, int width);
    /// The largest whole number that the accessor's type of component can hold.
    double largest_component(const JsonField& reference);
    /// Names the compression that keeps the positions or indices of a primitive from being read, or returns nothing.
    std::string compression(const JsonField& primitive);
    bool is_required(const std::string& extension) const;

private:
    std::string_view split_chunks(std::string_view bytes);
    std::string_view buffer(const JsonField& reference);
    /// Reads through the "bufferView" and "byteOffset" of `source`.
    Eigen::MatrixXd read_view(const JsonField& source, const JsonField& component, int count, int width);

    std::filesystem::path folder_;
    nlohmann::json json_;
    std::optional<std::string> binary_chunk_;
    std::size_t numbers_read_ = 0;
    std::map<std::string, std::vector<JsonField>> lists_;
    std::map<std::size_t, std::string> embedded_buffers_;
    std::map<std::filesystem::path, std::string> external_buffers_;
};

}  // namespace soapwire

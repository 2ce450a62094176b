#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "geometry/polyline.h"

namespace soapwire {

/// The groups of a DXF file from one code 0 to the next: an entity, or the start or end of a section or block.
struct DxfRecord {
    struct Group {
        int code = 0;
        double value = 0;
    };

    /// The type (group 0), name (group 2) and layer (group 8) are in upper case, because DXF ignores their case.
    std::string type;
    std::string name;
    std::string layer;
    /// The file and line, for messages.
    std::string place;
    /// The groups whose values are numbers, in order.
    std::vector<Group> groups;

    double number(int code, double otherwise = 0) const;
    std::vector<double> numbers(int code) const;
    /// Returns the first point whose x has the group code `code`, whose y has `code` + 10 and whose z has `code` + 20.
    Vec3 point(int code, const Vec3& otherwise = Vec3::Zero()) const;
    std::vector<Vec3> points(int code) const;
    bool has_flag(unsigned flag) const;

    [[noreturn]] void fail(std::string_view cause) const;
};

/// The type of the record that stands for the header's unit of length, which it holds in group 70.
inline constexpr std::string_view dxf_unit_variable = "$INSUNITS";

/// Reads text or binary DXF, up to its EOF record.
std::vector<DxfRecord> read_dxf_records(const std::filesystem::path& path);

}  // namespace soapwire

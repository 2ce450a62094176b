#include "modeling/io/meshes/blender.h"

#include <algorithm>
#include <fstream>

#include "modeling/common/messages.h"
#include "modeling/io/files.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

constexpr std::string_view untick_nurbs = R"(untick "Curves as NURBS" in Blender's OBJ export)";

/// Blender writes knots and coordinates with six decimals.
constexpr double blender_rounding = 2e-6;

/// Looks in the first lines of the file. A pipe is not looked into, since it can be read only once.
bool is_signed_by_blender(const std::filesystem::path& path) {
    if (std::error_code unreadable; !std::filesystem::is_regular_file(path, unreadable)) {
        return false;
    }
    std::string start(1024, '\0');
    std::ifstream file(path, std::ios::binary);
    file.read(start.data(), std::ssize(start));
    start.resize(static_cast<std::size_t>(file.gcount()));
    const std::string text = extension(path) == ".obj" ? decode_text(std::move(start)) : std::move(start);
    for (std::size_t first = 0; first < text.size();) {
        const std::size_t end = std::min(text.find('\n', first), text.size());
        if (is_blender_signature(std::string_view(text).substr(first, end - first))) {
            return true;
        }
        first = end + 1;
    }
    return false;
}

/// The placeholders run evenly from 0 to 1. With the Endpoint setting, the first degree + 1 of them are overwritten
/// with 0, and the last degree + 1 of the rest with 1.
bool are_placeholder_knots(const std::vector<double>& knots, std::size_t degree, bool is_clamped) {
    for (std::size_t i = 0; i < knots.size(); ++i) {
        double expected = static_cast<double>(i) / static_cast<double>(knots.size() - 1);
        if (is_clamped && i <= degree) {
            expected = 0;
        } else if (is_clamped && i + degree + 1 >= knots.size()) {
            expected = 1;
        }
        if (std::abs(knots[i] - expected) > blender_rounding) {
            return false;
        }
    }
    return true;
}

/// Blender's NURBS circle is a closed quadratic curve on the corners of a square and the middles of its sides. Moving,
/// turning and scaling it keeps each middle between its corners, and opposite points around one centre.
bool is_nurbs_circle(const FreeForm& curve) {
    const std::vector<Vec3>& points = curve.points;
    if (curve.degrees[0] != 2 || points.size() != 10 || points[8] != points[0] || points[9] != points[1]) {
        return false;
    }
    const double slack = 1e-4 * bounds_of(points).diagonal().norm() + 4 * blender_rounding;
    const auto has_middles_from = [&](std::size_t first) {
        for (std::size_t i = first; i < 8; i += 2) {
            if ((points[i] + points[i + 2] - 2 * points[i + 1]).norm() > slack) {
                return false;
            }
        }
        return (points[first] + points[first + 4] - points[first + 2] - points[first + 6]).norm() <= slack;
    };
    return has_middles_from(0) || has_middles_from(1);
}

}  // namespace

bool is_blender_signature(std::string_view line) {
    constexpr std::string_view obj = "# Blender ";
    if (line.starts_with(obj)) {
        // The version follows, as in "3.4.1" or "v2.93".
        line.remove_prefix(obj.size());
        line.remove_prefix(line.starts_with('v') ? 1 : 0);
        return !line.empty() && line[0] >= '0' && line[0] <= '9';
    }
    return std::ranges::any_of(std::array{"# Blender3D v", "comment Created by Blender", "comment Created in Blender",
                                          "Exported from Blender", "solid Exported from Blender"},
                               [&](const char* signature) { return line.starts_with(signature); });
}

std::optional<int> blender_up_axis(const std::filesystem::path& path) {
    const std::string format = extension(path);
    if ((format != ".obj" && format != ".ply" && format != ".stl") || !is_signed_by_blender(path)) {
        return {};
    }
    return format == ".obj" ? 1 : 2;
}

std::string why_blender_left_empty(const std::filesystem::path& path) {
    const std::string format = extension(path);
    if ((format != ".ply" && format != ".stl") || !is_signed_by_blender(path)) {
        return {};
    }
    return fmt::format(
        R"(Blender's {} export dropped any curves and loose edges: export as Wavefront OBJ, which keeps them, or as )"
        R"(glTF with "Loose Edges" ticked)",
        format == ".ply" ? "PLY" : "STL");
}

std::optional<FreeForm> with_blender_knots(FreeForm curve, bool is_signed) {
    const auto degree = static_cast<std::size_t>(curve.degrees[0]);
    const std::size_t count = curve.points.size();
    std::vector<double>& knots = curve.parameters[0];
    if (curve.basis != "bspline" || curve.is_rational || degree == 0 || count <= degree || curve.range.min().x() != 0 ||
        curve.range.max().x() != 1) {
        return {};
    }
    // The exporter of Blender 3 and 4 writes four more knots than points, whatever the degree. The older one, in
    // Python, writes the right number. Rhino and Maya write two fewer than that.
    const std::size_t needed = count + degree + 1;
    const bool is_valid = knots.size() == needed || knots.size() + 2 == needed;
    if ((knots.size() != count + 4 && knots.size() != needed) || (is_valid && !is_signed)) {
        return {};
    }
    const bool is_clamped = are_placeholder_knots(knots, degree, true);
    if (!is_clamped && !are_placeholder_knots(knots, degree, false)) {
        return {};
    }
    if (is_nurbs_circle(curve)) {
        throw Error(
            fmt::format("this has the control points of a NURBS circle, but Blender did not write its weights "
                        "or knots: {}",
                        untick_nurbs));
    }
    // Blender spaces its knots evenly. A cyclic curve already has its first points repeated at its end.
    knots.resize(needed);
    for (std::size_t i = 0; i < needed; ++i) {
        knots[i] = static_cast<double>(is_clamped ? std::clamp(i, degree, count) : i);
    }
    curve.range.min().x() = static_cast<double>(degree);
    curve.range.max().x() = static_cast<double>(count);
    return curve;
}

std::string blender_gltf_warning(bool has_lines) {
    return fmt::format(
        "an object has no geometry in this file. Blender exports no Grease Pencil strokes to glTF: for those, use the "
        "Soapwire add-on in Blender{}",
        has_lines ? "" : ". For curves and edges without faces, tick Loose Edges under Mesh, and export again");
}

std::string blender_weights_warning(std::size_t count) {
    return fmt::format(
        "read {} whose weights Blender did not write. A curve with unequal weights, such as a NURBS circle, has "
        "another shape in Blender: for those, {}",
        counted(count, "NURBS curve"), untick_nurbs);
}

std::string blender_nurbs_warning(std::size_t count) {
    return fmt::format(
        "rebuilt {} whose weights and knots Blender did not write. A curve with unequal weights, with Bezier ticked, "
        "or "
        "with both Cyclic and Endpoint ticked has another shape in Blender: for those, {}",
        counted(count, "NURBS curve"), untick_nurbs);
}

}  // namespace soapwire

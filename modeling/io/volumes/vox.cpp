#include "modeling/io/volumes/vox.h"

#include "modeling/io/binary.h"
#include "modeling/render/image.h"

namespace soapwire {

namespace {

constexpr int model_side = 256;
constexpr int vox_colours = 255;

using Cell3 = Eigen::Array3i;

std::string vox_numbers(std::initializer_list<std::int64_t> numbers) {
    std::string bytes;
    for (const std::int64_t number : numbers) {
        bytes += raw_bytes(static_cast<std::int32_t>(number));
    }
    return bytes;
}

void write_chunk(std::ostream& out, std::string_view name, const std::string& content) {
    out << name << vox_numbers({std::ssize(content), 0}) << content;
}

/// A transform node with one frame, over the node after it.
void write_transform(std::ostream& out, int node, int layer, const Cell3& shift) {
    const std::string text = fmt::format("{} {} {}", shift.x(), shift.y(), shift.z());
    write_chunk(out, "nTRN",
                vox_numbers({node, 0, node + 1, -1, layer, 1, 1, 2}) + "_t" + vox_numbers({std::ssize(text)}) + text);
}

/// Hues a golden angle apart, so that neighbours in the list differ most.
std::string vox_palette() {
    Image colours(vox_colours + 1, 1, srgb(0));
    for (int i = 0; i < vox_colours; ++i) {
        colours.at(i, 0) = oklch(0.74, 0.11, 250 + 137.5 * i);
    }
    std::string palette;
    for (int channel = 0; const std::uint8_t value : colours.to_srgb()) {
        palette += static_cast<char>(value);
        palette += ++channel % 3 == 0 ? "\xFF" : "";
    }
    return palette;
}

/// The voxels from `low` up to `high`, as a model has them.
std::string model_voxels(const Volume& volume, std::span<const Volume> parts, const Cell3& low, const Cell3& high,
                         int up_axis) {
    std::string voxels;
    const gwn::Runs window{{low.z(), high.z()}};
    for (int i = low.x(); i < high.x(); ++i) {
        for (int j = low.y(); j < high.y(); ++j) {
            gwn::Runs left = gwn::intersect(volume.column(i, j), window);
            for (std::size_t part = 0; !left.empty(); ++part) {
                const gwn::Runs own = part + 1 < parts.size() ? gwn::intersect(left, parts[part].column(i, j)) : left;
                left = gwn::subtract(left, own);
                for (const Run run : own) {
                    for (int k = run.begin; k < run.end; ++k) {
                        const Cell3 at = up_axis == 1 ? Cell3(i - low.x(), high.z() - 1 - k, j - low.y())
                                                      : Cell3(Cell3(i, j, k) - low);
                        voxels.append({static_cast<char>(at.x()), static_cast<char>(at.y()), static_cast<char>(at.z()),
                                       static_cast<char>(1 + part % vox_colours)});
                    }
                }
            }
        }
    }
    return voxels;
}

}  // namespace

void write_vox(std::ostream& out, const Volume& volume, std::span<const Volume> parts, int up_axis) {
    const Cell3 shape(volume.grid().shape.data());
    const auto turned = [&](const Cell3& at) { return up_axis == 1 ? Cell3(at.x(), at.z(), at.y()) : at; };
    out << "VOX " << vox_numbers({150}) << "MAIN" << vox_numbers({0, 0});
    const std::streampos start = out.tellp();

    std::vector<Cell3> shifts;
    const Cell3 counts = (shape + model_side - 1) / model_side;
    for (int n = 0; n < counts.prod() && out; ++n) {
        const Cell3 low = model_side * Cell3(n / counts.z() / counts.y(), n / counts.z() % counts.y(), n % counts.z());
        const Cell3 high = (low + model_side).min(shape);
        const std::string voxels = model_voxels(volume, parts, low, high, up_axis);
        if (voxels.empty() && (n + 1 < counts.prod() || !shifts.empty())) {
            continue;
        }
        const Cell3 size = turned(high - low);
        write_chunk(out, "SIZE", vox_numbers({size.x(), size.y(), size.z()}));
        out << "XYZI" << vox_numbers({4 + std::ssize(voxels), 0, std::ssize(voxels) / 4}) << voxels;
        // A model is placed by its middle, rounded down.
        const Cell3 corner = up_axis == 1 ? Cell3(low.x(), shape.z() - high.z(), low.y()) : low;
        shifts.emplace_back(corner + size / 2 - turned(shape) / 2);
    }

    write_transform(out, 0, -1, Cell3::Zero());
    std::string group = vox_numbers({1, 0, std::ssize(shifts)});
    for (int i = 0; i < std::ssize(shifts); ++i) {
        group += vox_numbers({2 + 2 * i});
    }
    write_chunk(out, "nGRP", group);
    for (int i = 0; i < std::ssize(shifts); ++i) {
        write_transform(out, 2 + 2 * i, 0, shifts[i]);
        write_chunk(out, "nSHP", vox_numbers({3 + 2 * i, 0, 1, i, 0}));
    }
    write_chunk(out, "LAYR", vox_numbers({0, 0, -1}));
    write_chunk(out, "RGBA", vox_palette());
    const std::streamoff size = out.tellp() - start;
    out.seekp(start - std::streamoff{4}) << vox_numbers({size});
}

}  // namespace soapwire

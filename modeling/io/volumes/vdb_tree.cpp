#include "modeling/io/volumes/vdb_tree.h"

#include <blosc.h>

#include <algorithm>
#include <numeric>

#include "modeling/io/binary.h"

namespace soapwire {

namespace {

constexpr int block_side = 8;
constexpr int block_voxels = 512;
/// The codes for a node's inactive values: all are the background, or a mask chooses between the background and its
/// negative.
constexpr char all_background = 0;
constexpr char signed_background = 3;
/// Only active values are stored, and with Blosc.
constexpr std::uint32_t vdb_compression = 2 | 4;

int count_bits(std::span<const std::uint64_t> words) {
    return std::accumulate(words.begin(), words.end(), 0,
                           [](int sum, std::uint64_t word) { return sum + std::popcount(word); });
}

std::string vdb_string(std::string_view text) {
    return raw_bytes(static_cast<std::uint32_t>(text.size())) + std::string(text);
}

/// Encodes values as a size and Blosc's compressed bytes, or as a negated size and the raw values.
std::string packed(std::span<const float> values) {
    std::string bytes(values.size_bytes() + BLOSC_MAX_OVERHEAD, 0);
    const int size = values.size() < 16
                         ? 0
                         : blosc_compress_ctx(5, BLOSC_SHUFFLE, sizeof(float), values.size_bytes(), values.data(),
                                              bytes.data(), bytes.size(), BLOSC_LZ4_COMPNAME, 0, 1);
    if (size <= 0) {
        return raw_bytes(-static_cast<std::int64_t>(values.size_bytes())) +
               std::string(reinterpret_cast<const char*>(values.data()), values.size_bytes());
    }
    return raw_bytes(std::int64_t{size}) + bytes.substr(0, size);
}

std::string outside_mask(std::span<const std::uint64_t> inside) {
    std::string bytes(1, signed_background);
    for (const std::uint64_t word : inside) {
        bytes += raw_bytes(~word);
    }
    return bytes;
}

void set_bit(std::span<std::uint64_t> words, int position) {
    words[position / 64] |= std::uint64_t{1} << (position % 64);
}

}  // namespace

void VdbSlab::add_leaf(const BlockPlace& place, const BlockMask& active, std::span<const float> values,
                       const std::optional<BlockMask>& inside) {
    const bool is_plain = !inside && std::ranges::all_of(values, [](float value) { return value == 1; });
    if (const int count = count_bits(active); is_plain && count % block_voxels == 0) {
        fill(place, count / block_voxels);
        return;
    }
    const std::string own =
        is_plain ? "" : (inside ? outside_mask(*inside) : std::string(1, all_background)) + packed(values);
    leaves.push_back({place, active, static_cast<std::uint32_t>(own.size())});
    bytes += own;
}

void VdbSlab::fill(const BlockPlace& first, int count) {
    if (!fillings.empty() && first == BlockPlace{fillings.back().first[0], fillings.back().first[1],
                                                 fillings.back().first[2] + fillings.back().count}) {
        fillings.back().count += count;
    } else if (count > 0) {
        fillings.push_back({first, count});
    }
}

bool VdbTree::Lower::is_full() const {
    return count_bits(filled) == 64 * std::ssize(filled);
}

std::pair<VdbTree::Lower*, int> VdbTree::lower_at(const BlockPlace& place) {
    BlockPlace origin{};
    int in_upper = 0;
    int in_lower = 0;
    for (int axis = 0; axis < 3; ++axis) {
        const int offset = place[axis] & (upper_side * lower_side - 1);
        origin[axis] = (place[axis] - offset) * block_side;
        in_upper = in_upper * upper_side + offset / lower_side;
        in_lower = in_lower * lower_side + offset % lower_side;
    }
    return {&root_[origin][in_upper], in_lower};
}

void VdbTree::add(const VdbSlab& slab) {
    if (!slab.bytes.empty() && !spool_) {
        spool_.emplace(output_);
    }
    std::uint64_t start = slab.bytes.empty() ? 0 : spool_->append(std::as_bytes(std::span(slab.bytes)));
    for (const VdbSlab::Leaf& leaf : slab.leaves) {
        const auto [lower, position] = lower_at(leaf.place);
        set_bit(lower->children, position);
        lower->leaves.push_back({leaf.active, start, leaf.size});
        start += leaf.size;
        active_count_ += count_bits(leaf.active);
        extent_.extend(Eigen::Vector3i(leaf.place.data()));
    }
    for (const auto& [first, count] : slab.fillings) {
        const int end = first[2] + count;
        for (int z = first[2]; z < end;) {
            const auto [lower, position] = lower_at({first[0], first[1], z});
            const int own = std::min(end - z, lower_side - position % lower_side);
            lower->filled[position / 64] |= ((std::uint64_t{1} << own) - 1) << (position % 64);
            z += own;
        }
        if (!band_) {
            active_count_ += std::int64_t{block_voxels} * count;
            extent_.extend(Eigen::Vector3i(first.data())).extend(Eigen::Vector3i(first[0], first[1], end - 1));
        }
    }
}

void VdbTree::write(std::ostream& out) const {
    write_header(out);
    // Where the grid, its leaves' values and its end are.
    const std::streampos offsets = out.tellp();
    std::array<std::int64_t, 3> places{};
    write_raw<std::int64_t>(out, places);
    places[0] = out.tellp();
    write_description(out);
    write_topology(out);
    places[1] = out.tellp();
    write_leaves(out);
    places[2] = out.tellp();
    write_raw<std::int64_t>(out.seekp(offsets), places);
}

void VdbTree::write_header(std::ostream& out) const {
    // The file's UUID follows from its contents, so that the same job writes the same bytes.
    const std::string summary =
        fmt::format("{} {} {} {}", describe(grid_.origin), grid_.voxel_size, grid_.size(), active_count_);
    const std::string id =
        fmt::format("{:016x}{:016x}", std::hash<std::string>()(summary), std::hash<std::string>()(summary + "."));
    out << raw_bytes(std::int64_t{0x56444220}) << raw_bytes(std::array<std::uint32_t, 3>{224, 10, 0}) << '\1'
        << fmt::format("{}-{}-4{}-8{}-{}", id.substr(0, 8), id.substr(8, 4), id.substr(13, 3), id.substr(17, 3),
                       id.substr(20))
        << raw_bytes(std::array<std::uint32_t, 2>{0, 1}) << vdb_string(band_ ? "surface" : "density")
        << vdb_string("Tree_float_5_4_3") << vdb_string("");
}

void VdbTree::write_description(std::ostream& out) const {
    std::array<int, 3> low{};
    std::array<int, 3> high{-1, -1, -1};
    for (int axis = 0; axis < 3 && !extent_.isEmpty(); ++axis) {
        low[axis] = extent_.min()[axis] * block_side;
        high[axis] = std::min((extent_.max()[axis] + 1) * block_side, grid_.shape[axis] + (band_ ? block_side : 0)) - 1;
    }
    const std::vector<std::array<std::string, 3>> entries{{"class", "string", band_ ? "level set" : "fog volume"},
                                                          {"creator", "string", "soapwire"},
                                                          {"file_bbox_max", "vec3i", raw_bytes(high)},
                                                          {"file_bbox_min", "vec3i", raw_bytes(low)},
                                                          {"file_voxel_count", "int64", raw_bytes(active_count_)},
                                                          {"name", "string", band_ ? "surface" : "density"}};
    out << raw_bytes(vdb_compression) << raw_bytes(static_cast<std::uint32_t>(entries.size()));
    for (const auto& [name, type, value] : entries) {
        out << vdb_string(name) << vdb_string(type) << vdb_string(value);
    }
    const Eigen::Array3d size = grid_.edges();
    out << vdb_string(grid_.layer_height > 0 ? "ScaleTranslateMap" : "UniformScaleTranslateMap")
        << raw_bytes(std::array{grid_.centre(0, 0), grid_.centre(1, 0), grid_.centre(2, 0)});
    for (const Eigen::Array3d& factor :
         std::array<Eigen::Array3d, 5>{size, size, 1 / size, 1 / (size * size), 1 / (2 * size)}) {
        out << raw_bytes(std::array{factor.x(), factor.y(), factor.z()});
    }
}

/// Writes an internal node. A filled tile is an active 1 in a fog volume, and an inactive -band in a level set.
void VdbTree::write_node(std::ostream& out, std::span<const std::uint64_t> children,
                         std::span<const std::uint64_t> filled) const {
    write_raw(out, children);
    if (band_) {
        out << std::string(filled.size_bytes(), 0) << outside_mask(filled) << packed({});
    } else {
        write_raw(out, filled);
        out << all_background << packed(std::vector<float>(count_bits(filled), 1));
    }
}

void VdbTree::write_topology(std::ostream& out) const {
    // One buffer, the background, no tiles, and the root's children.
    out << raw_bytes(1) << raw_bytes(band_.value_or(0)) << raw_bytes(0)
        << raw_bytes(static_cast<std::uint32_t>(root_.size()));
    for (const auto& [origin, upper] : root_) {
        std::vector<std::uint64_t> children(upper_side * upper_side * upper_side / 64);
        std::vector<std::uint64_t> filled = children;
        for (const auto& [position, lower] : upper) {
            set_bit(lower.is_full() ? filled : children, position);
        }
        out << raw_bytes(origin);
        write_node(out, children, filled);
        for (const auto& [position, lower] : upper) {
            if (!lower.is_full()) {
                write_node(out, lower.children, lower.filled);
            }
            for (const Leaf& leaf : lower.leaves) {
                write_raw<std::uint64_t>(out, leaf.active);
            }
        }
    }
}

void VdbTree::write_leaves(std::ostream& out) const {
    std::vector<std::string> ones(block_voxels + 1);
    std::string own;
    for (const auto& [origin, upper] : root_) {
        for (const auto& [position, lower] : upper) {
            for (const Leaf& leaf : lower.leaves) {
                write_raw<std::uint64_t>(out, leaf.active);
                if (leaf.size > 0) {
                    own.resize(leaf.size);
                    spool_->read(leaf.start, std::as_writable_bytes(std::span(own)));
                    out << own;
                    continue;
                }
                const int count = count_bits(leaf.active);
                if (ones[count].empty()) {
                    ones[count] = all_background + packed(std::vector<float>(count, 1));
                }
                out << ones[count];
            }
        }
    }
}

}  // namespace soapwire

#include "modeling/io/volumes/layers.h"

#include <fcntl.h>

#include <algorithm>
#include <cstdio>

#include "modeling/common/parallel.h"
#include "modeling/io/files.h"
#include "modeling/io/interrupts.h"
#include "modeling/io/png.h"

namespace soapwire {

namespace {

/// The number of pictures that are encoded at once.
constexpr int layers_at_once = 8;

std::filesystem::path layer_target(const std::filesystem::path& path) {
    std::error_code unknown;
    const std::filesystem::path target = std::filesystem::weakly_canonical(std::filesystem::absolute(path), unknown);
    if (unknown) {
        errno = unknown.value();
        fail_to_write(path);
    }
    return target.has_filename() ? target : target.parent_path();
}

}  // namespace

bool is_layer_folder(const std::filesystem::path& path) {
    std::error_code unknown;
    return !path.empty() && (!path.has_filename() || (!path.has_extension() && is_directory(path, unknown)));
}

LayerFolder::LayerFolder(const std::filesystem::path& path) : path_(layer_target(path)), spool_(path_) {
    require_only_layers();
}

void LayerFolder::require_only_layers() const {
    std::error_code unknown;
    if (!exists(path_, unknown)) {
        return;
    }
    const auto is_layer = [](const std::filesystem::directory_entry& entry) {
        const std::string stem = entry.path().stem();
        return entry.is_regular_file() && entry.path().extension() == ".png" && stem.starts_with("layer_") &&
               stem.find_first_not_of("0123456789", 6) == std::string::npos;
    };
    const std::filesystem::directory_iterator entries(path_, unknown);
    if (unknown || !std::all_of(begin(entries), end(entries), is_layer)) {
        throw Error(
            fmt::format("{}: it holds other things than layers, which would be lost: choose a new or empty folder",
                        path_.string()));
    }
}

void LayerFolder::write(const Volume& volume, const Progress& progress) {
    const Grid& grid = volume.grid();
    LayerSweep sweep(volume, 255);
    for (int first = 0; first < grid.shape[2]; first += layers_at_once) {
        std::vector<std::vector<std::uint8_t>> layers;
        while (std::ssize(layers) < std::min(layers_at_once, grid.shape[2] - first)) {
            layers.push_back(sweep.next());
        }
        std::vector<std::string> pictures(layers.size());
        for_each_index(layers.size(), {}, [&](std::size_t i) {
            const Vec3 corner = grid.origin + (first + i) * grid.edges().z() * Vec3::UnitZ();
            pictures[i] = encode_grey_png(layers[i], grid.shape[0],
                                          {{"origin", fmt::format("{} {} {}", corner.x(), corner.y(), corner.z())},
                                           {"voxel_size", fmt::format("{}", grid.voxel_size)},
                                           {"layer_height", fmt::format("{}", grid.edges().z())}});
        });
        for (const std::string& picture : pictures) {
            ends_.push_back(spool_.append(std::as_bytes(std::span(picture))) + picture.size());
        }
        if (progress) {
            progress(static_cast<double>(ends_.size()) / grid.shape[2]);
        }
    }
}

void LayerFolder::commit() {
    const InterruptHold hold;
    const std::filesystem::path temporary = temporary_beside(path_);
    std::error_code failure;
    if (!create_directory(temporary, failure)) {
        errno = failure.value();
        fail_to_write(path_);
    }
    // The temporary folder is always removed. By then it holds the earlier layers, or after a failure, the new ones.
    const std::shared_ptr<void> cleaner(nullptr, [&](void* /*nothing*/) { remove_all(temporary, failure); });
    std::string picture;
    for (std::size_t k = 0; k < ends_.size(); ++k) {
        InterruptHold::check();
        picture.resize(ends_[k] - (k > 0 ? ends_[k - 1] : 0));
        spool_.read(ends_[k] - picture.size(), std::as_writable_bytes(std::span(picture)));
        std::ofstream file(temporary / fmt::format("layer_{:0{}}.png", k, ends_.size() > 10'000 ? 5 : 4),
                           std::ios::binary);
        if (!(file << picture).flush()) {
            fail_to_write(path_);
        }
    }
    require_only_layers();
    if (std::rename(temporary.c_str(), path_.c_str()) != 0 &&
        renameat2(AT_FDCWD, temporary.c_str(), AT_FDCWD, path_.c_str(), RENAME_EXCHANGE) != 0) {
        fail_to_write(path_);
    }
}

}  // namespace soapwire

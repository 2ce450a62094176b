#include "modeling/io/volumes/volume_export.h"

#include <fmt/format.h>

#include "modeling/common/progress_relay.h"
#include "modeling/io/meshes/mesh_writer.h"
#include "modeling/io/size_text.h"
#include "modeling/io/volumes/binvox.h"
#include "modeling/io/volumes/npy.h"
#include "modeling/io/volumes/nrrd.h"
#include "modeling/io/volumes/vdb.h"
#include "modeling/io/volumes/vox.h"
#include "modeling/volume/solid_mesh.h"

namespace soapwire {
namespace {

void require_room(const OutputFile& file, double bytes) {
    std::error_code unknown;
    const auto room = std::filesystem::space(folder_of(file.path()), unknown).available;
    if (!unknown && bytes > static_cast<double>(room)) {
        throw Error(fmt::format("{}: the array needs {} and the disk has {} free; write .vdb, which is sparse",
                                file.path().string(), size_text(bytes), size_text(static_cast<double>(room))));
    }
}

/// One volume on its way into a file.
struct VolumeJob : VolumeSampler {
    OutputFile& file;
};

Volume fill_npy(const VolumeJob& job) {
    require_room(job.file, dense_bytes(job.grid, job.options.field));
    if (job.options.field) {
        write_npy_header(job.file.stream(), "<f4", {job.grid.shape.begin(), job.grid.shape.end()});
        return job.field([&](const FieldSlab& slab) {
            write_raw<float>(job.file.stream(), slab.values);
            job.file.flush();
        });
    }
    Volume volume = job.voxels();
    write_npy(job.file.stream(), volume);
    return volume;
}

Volume fill_nrrd(const VolumeJob& job) {
    // A field is on the disk twice while its axes are reordered.
    require_room(job.file, dense_bytes(job.grid, job.options.field) * (job.options.field ? 2 : 1));
    if (job.options.field) {
        NrrdField field(job.grid, job.file.path());
        Volume volume = job.field([&](const FieldSlab& slab) { field.add(slab); });
        field.write(job.file.stream(), job.options.unit);
        return volume;
    }
    Volume volume = job.voxels();
    write_nrrd(job.file.stream(), volume, job.options.unit);
    return volume;
}

Volume fill_vdb(const VolumeJob& job) {
    if (job.options.level_set) {
        Volume volume = job.voxels_to_mesh();
        write_level_set(job.file.stream(), job.file.path(), volume, job.mesh(volume, 0.6), job.progress(0.6, 1));
        return volume;
    }
    VdbWriter writer(job.grid, job.file.path());
    Volume volume = job.options.field ? job.field([&](const FieldSlab& slab) { writer.add(slab); }) : job.voxels(0.95);
    if (!job.options.field) {
        writer.add(volume, job.progress(0.95, 1));
    }
    writer.write(job.file.stream());
    return volume;
}

Volume fill_binvox(const VolumeJob& job) {
    require_room(job.file, least_binvox_bytes(job.grid));
    Volume volume = job.voxels();
    write_binvox(job.file.stream(), volume);
    return volume;
}

Volume fill_vox(const VolumeJob& job) {
    if (std::ranges::max(job.grid.shape) > largest_vox_side) {
        throw Error(fmt::format("{}: the grid is {} voxels, and .vox has a limit of {} a side",
                                job.file.path().string(), fmt::join(job.grid.shape, " x "), largest_vox_side));
    }
    const bool is_coloured = job.adding_leaves().size() > 1;
    const double share = is_coloured ? 0.5 : 1;
    Volume volume = job.voxels(share);
    if (volume.count() > most_vox_voxels) {
        throw Error(fmt::format("{}: {} voxels are inside, and .vox has a limit of {}; write .vdb, which is sparse",
                                job.file.path().string(), volume.count(), most_vox_voxels));
    }
    require_room(job.file, 4.0 * volume.count());
    const std::vector<Volume> parts = is_coloured ? job.leaf_voxels(share) : std::vector<Volume>();
    write_vox(job.file.stream(), volume, parts, job.options.up_axis);
    return volume;
}

SurfaceMesh solid_surface(const VolumeSampler& sampler, const Volume& volume) {
    TriangleMesh solid = sampler.simplified_mesh(volume);
    SurfaceMesh mesh{std::move(solid.vertices), {}};
    mesh.groups.push_back({{}, std::move(solid.triangles), {}, "solid"});
    return mesh;
}

Volume fill_mesh(const VolumeJob& job) {
    Volume volume = job.voxels_to_mesh();
    write_mesh(job.file, solid_surface(job, volume));
    return volume;
}

void require_single_precision(const VolumeJob& job) {
    const Box3 box = job.grid.bounds();
    const double distance = box.min().cwiseAbs().cwiseMax(box.max().cwiseAbs()).maxCoeff() / job.grid.voxel_size;
    if (distance > farthest_single_precision) {
        throw Error(
            fmt::format("{}: the grid reaches {:.0f} voxels from the origin, and the single precision of {} sets a "
                        "limit of {}; write .obj or .ply",
                        job.file.path().string(), distance, extension(job.file.path()), farthest_single_precision));
    }
}

Volume fill_stl(const VolumeJob& job) {
    require_single_precision(job);
    return fill_mesh(job);
}

/// Meshes each part whole, on the grid of the whole solid. A part with no voxel inside is left out.
Volume fill_parts(const VolumeJob& job) {
    require_single_precision(job);
    constexpr double start = VolumeSampler::sampling_share;
    Volume volume = job.voxels_to_mesh();
    const std::vector<SolidPart>& parts = job.options.parts;
    std::vector<MeshPart> meshes;
    if (parts.size() < 2) {
        meshes.push_back({parts.empty() ? "solid" : parts.front().name, solid_surface(job, volume)});
    }
    const auto reached = [&](std::size_t done) { return start + (1 - start) * done / parts.size(); };
    for (std::size_t i = 0; parts.size() > 1 && i < parts.size(); ++i) {
        VolumeOptions options;
        options.sampling = {job.options.sampling.evaluation, job.progress(reached(i), reached(i + 1))};
        options.simplify = job.options.simplify;
        const VolumeSampler sampler{parts[i].csg, job.grid, options};
        meshes.push_back({parts[i].name, solid_surface(sampler, sampler.voxels_to_mesh())});
    }
    std::erase_if(meshes, [](const MeshPart& part) { return part.mesh.triangle_count() == 0; });
    write_parts(job.file, meshes, job.options.unit);
    return volume;
}

struct VolumeFormat {
    std::string_view extension;
    Volume (*fill)(const VolumeJob&);
    bool holds_field = false;
};

constexpr std::array<VolumeFormat, 10> known_volume_formats{{{".vdb", fill_vdb, true},
                                                             {".npy", fill_npy, true},
                                                             {".nrrd", fill_nrrd, true},
                                                             {".binvox", fill_binvox},
                                                             {".vox", fill_vox},
                                                             {".stl", fill_stl},
                                                             {".obj", fill_mesh},
                                                             {".ply", fill_mesh},
                                                             {".3mf", fill_parts},
                                                             {".glb", fill_parts}}};

const VolumeFormat* volume_format_of(const std::filesystem::path& path) {
    const auto* const format = std::ranges::find(known_volume_formats, extension(path), &VolumeFormat::extension);
    return format != known_volume_formats.end() ? format : nullptr;
}

void require_match(const std::filesystem::path& path, const VolumeOptions& options) {
    if (const std::string cause = volume_mismatch(path, options); !cause.empty()) {
        throw Error(fmt::format("{}: {}", path.string(), cause));
    }
}

}  // namespace

std::vector<std::string> volume_formats() {
    std::vector<std::string> names;
    names.reserve(known_volume_formats.size());
    for (const VolumeFormat& format : known_volume_formats) {
        names.emplace_back(format.extension);
    }
    return names;
}

std::string volume_mismatch(const std::filesystem::path& path, const VolumeOptions& options) {
    const VolumeFormat* const format = volume_format_of(path);
    if (options.level_set && (options.field || extension(path) != ".vdb")) {
        return options.field ? "a volume is either a field or a level set" : "only .vdb holds a level set";
    }
    return options.field && (format == nullptr || !format->holds_field) ? "only .vdb, .npy and .nrrd hold a field" : "";
}

Volume write_volume(OutputFile& file, const CsgNode& csg, const Grid& grid, const VolumeOptions& options) {
    require_match(file.path(), options);
    const VolumeFormat* const format = volume_format_of(file.path());
    if (format == nullptr) {
        throw Error(fmt::format("{}: a volume's name ends in one of {}", file.path().string(),
                                fmt::join(volume_formats(), " ")));
    }
    if (grid.layer_height > 0 && (options.level_set || format->extension == ".binvox" || format->extension == ".vox")) {
        throw Error(fmt::format("{}: {} needs voxels that are cubes, and the layer height is not their size",
                                file.path().string(), options.level_set ? "a level set" : format->extension));
    }
    ProgressRelay relay(options.sampling.progress);
    VolumeOptions relayed = options;
    relayed.sampling.progress = relay.progress();
    file.set_checkpoint(relay.checkpoint());
    const std::shared_ptr<void> cleaner(nullptr, [&](void* /*nothing*/) { file.set_checkpoint({}); });
    Volume volume = format->fill({{csg, grid, relayed}, file});
    file.flush();
    return volume;
}

VolumeOutput::VolumeOutput(const std::filesystem::path& path) {
    if (is_layer_folder(path)) {
        layers_.emplace(path);
    } else {
        file_.emplace(path);
    }
}

Volume VolumeOutput::write(const CsgNode& csg, const Grid& grid, const VolumeOptions& options) {
    if (file_) {
        return write_volume(*file_, csg, grid, options);
    }
    require_match("the layers", options);
    const VolumeSampler sampler{csg, grid, options};
    Volume volume = sampler.voxels(VolumeSampler::sampling_share);
    layers_->write(volume, sampler.progress(VolumeSampler::sampling_share, 1));
    return volume;
}

double dense_bytes(const Grid& grid, bool field) {
    return static_cast<double>(grid.size()) * (field ? sizeof(float) : 1);
}

}  // namespace soapwire

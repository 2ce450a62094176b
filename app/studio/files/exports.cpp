#include "app/studio/files/exports.h"

#include "app/studio/files/paths.h"
#include "app/studio/look/words.h"
#include "app/studio/panels/sampling_field.h"
#include "modeling/csg/csg_sampling.h"
#include "modeling/io/curves/curve.h"
#include "modeling/io/curves/cycle.h"
#include "modeling/io/meshes/obj.h"
#include "modeling/io/meshes/surface_export.h"
#include "modeling/io/png.h"
#include "modeling/io/points/points.h"
#include "modeling/io/volumes/slice_writer.h"
#include "modeling/io/volumes/volume_export.h"
#include "modeling/io/volumes/vox.h"
#include "modeling/render/volume_picture.h"
#include "modeling/scene/edit/sizing.h"
#include "modeling/scene/flattened_scene.h"
#include "modeling/scene/losses.h"
#include "modeling/scene/scene_parts.h"

namespace soapwire::studio {
namespace {

/// Spans the scene's patches. This step can be cancelled, but does not advance the progress bar.
EvaluatedScene evaluate_order(const ExportOrder& order, const Progress& progress) {
    return evaluate_scene(order.scene, [&](double /*share*/) { progress(0); });
}

Box3 expected_bounds(const ExportOrder& order) {
    return order.scene.bounds().merged(order.shown_bounds);
}

Grid expected_grid(const ExportOrder& order) {
    const Grid grid = order.scene.sampling.grid(expected_bounds(order));
    return order.fit > 0
               ? Grid{grid.origin, grid.voxel_size * order.fit / expected_bounds(order).sizes().maxCoeff(), grid.shape}
               : grid;
}

Grid slice_grid(const ExportOrder& order, const Box3& model, bool is_picture) {
    if (!is_picture) {
        return order.scene.sampling.grid(model);
    }
    const Sampling sampling{slice_picture_resolution, {}, order.scene.sampling.bounds};
    return sampling.grid(slice_picture_bounds(model, order.slice.axis));
}

QString bytes_text(double bytes) {
    return QLocale(QLocale::English).formattedDataSize(static_cast<qint64>(bytes), 1, QLocale::DataSizeSIFormat);
}

auto volume_writer(bool level_set = false) {
    return [level_set](const ExportOrder& order, const Progress& progress) {
        VolumeOutput output(native_path(order.path));
        const EvaluatedScene evaluated = evaluate_order(order, progress);
        const CsgNode& csg = evaluated.require_csg();
        const Volume volume = output.write(csg, order.scene.sampling.grid(csg.bounds),
                                           {order.field,
                                            {Method::one_shot, progress},
                                            [] {},
                                            level_set,
                                            order.scene.up_axis,
                                            order.scene.sampling.simplify.value_or(AutoLength()),
                                            order.scene.unit,
                                            solid_parts(order.scene, evaluated)});
        order.warn(find_losses(order.scene, evaluated, volume).warnings());
        progress(1);
        output.commit();
    };
}

auto file_writer(void (*fill)(OutputFile&, const ExportOrder&, const Progress&)) {
    return [fill](const ExportOrder& order, const Progress& progress) {
        OutputFile file(native_path(order.path));
        fill(file, order, progress);
        progress(1);
        file.commit();
    };
}

void export_picture(OutputFile& file, const ExportOrder& order, const Progress& progress) {
    const CsgNode csg = evaluate_order(order, progress).require_csg();
    const Volume volume = voxelize(csg, order.scene.sampling.grid(csg.bounds), {Method::one_shot, progress});
    write_png(file.stream(), draw_solid(csg, volume, order.scene.up_axis));
}

void export_slice(OutputFile& file, const ExportOrder& order, const Progress& progress) {
    const CsgNode csg = evaluate_order(order, progress).require_csg();
    const Grid grid = slice_grid(order, csg.bounds, extension(file.path()) == ".png");
    write_slice(file, slice(csg, grid, order.slice.axis, order.slice.at, {Method::one_shot, progress}));
}

void export_patches(OutputFile& file, const ExportOrder& order, const Progress& progress) {
    write_surface(file, order.scene, evaluate_order(order, progress), order.samples, progress);
}

void export_curves(OutputFile& file, const ExportOrder& order, const Progress& /*progress*/) {
    (extension(file.path()) == ".obj" ? write_obj : write_curve)(file.stream(), flatten(order.scene).network);
}

void export_loops(OutputFile& file, const ExportOrder& order, const Progress& /*progress*/) {
    write_cycle(file.stream(), flatten(order.scene).loops);
}

void export_values(OutputFile& file, const ExportOrder& order, const Progress& progress) {
    Warnings warnings;
    const std::vector<Vec3> places = read_points(native_path(order.points), 3, warnings);
    order.warn(warnings);
    write_values(file,
                 winding_numbers(evaluate_order(order, progress).require_csg(), places, Method::one_shot, progress));
}

QString dense_size(const ExportOrder& order) {
    const Grid grid = expected_grid(order);
    return grid_text(grid, order.scene.unit) + "\n" + bytes_text(dense_bytes(grid, order.field));
}

QString sparse_size(const ExportOrder& order) {
    const Grid grid = expected_grid(order);
    return grid_text(grid, order.scene.unit) + "\n" +
           QObject::tr("Sparse: as a plain array it would take %1").arg(bytes_text(dense_bytes(grid, order.field)));
}

QString grid_size(const ExportOrder& order) {
    return grid_text(expected_grid(order), order.scene.unit);
}

QString vox_size(const ExportOrder& order) {
    if (std::ranges::max(expected_grid(order).shape) > largest_vox_side) {
        throw std::invalid_argument(fmt::format("MagicaVoxel has a limit of {} voxels a side", largest_vox_side));
    }
    return grid_size(order) + "\n" + QObject::tr("Four bytes for each voxel inside, and a colour for each shape");
}

QString solid_size(const ExportOrder& order) {
    return grid_size(order) + "\n" +
           (order.scene.sampling.simplify.value_or(AutoLength()).is_on()
                ? QObject::tr("A closed mesh, with only the triangles that it needs")
                : QObject::tr("A closed mesh, with triangles as large as the voxels"));
}

QString parts_size(const ExportOrder& order) {
    return grid_size(order) + "\n" + QObject::tr("A closed, named mesh for each top-level shape");
}

QString slice_size(const ExportOrder& order, bool is_picture) {
    const Slice plane{slice_grid(order, expected_bounds(order), is_picture), order.slice.axis, 0, {}};
    const int across = plane.grid.shape[plane.first_axis()];
    const int along = plane.grid.shape[plane.second_axis()];
    return QObject::tr("%1 × %2 samples").arg(across).arg(along) +
           (is_picture ? QString() : "\n" + bytes_text(8.0 * across * along));
}

QString network_size(const ExportOrder& order) {
    const FlattenedSketches all = flatten(order.scene);
    return text_of(counted(all.network.curves.size(), "curve") + ", " + counted(all.loops.size(), "loop"));
}

QString patches_size(const ExportOrder& order) {
    const auto patches = static_cast<std::size_t>(std::ranges::count(flatten(order.scene).loops, false, &Loop::open));
    return QObject::tr("%1, each with about %2 triangles.\nGroups are not applied to them.")
        .arg(text_of(counted(patches, "patch", "patches")), count_text(2LL * order.samples * order.samples));
}

}  // namespace

const std::vector<ExportFormat>& export_formats() {
    using Needs = ExportFormat::Needs;
    const auto values_size = [](const ExportOrder& /*order*/) { return QObject::tr("One number for each point"); };
    static const std::vector<ExportFormat> formats{
        {QObject::tr("Volume, OpenVDB"), ".vdb", Needs::grid | Needs::field, volume_writer(), sparse_size},
        {QObject::tr("Level set, OpenVDB"), ".vdb", Needs::grid, volume_writer(true), grid_size},
        {QObject::tr("Volume, NumPy"), ".npy", Needs::grid | Needs::field, volume_writer(), dense_size},
        {QObject::tr("Volume, NRRD"), ".nrrd", Needs::grid | Needs::field, volume_writer(), dense_size},
        {QObject::tr("Volume, binvox"), ".binvox", Needs::grid, volume_writer(), grid_size},
        {QObject::tr("Volume, MagicaVoxel"), ".vox", Needs::grid, volume_writer(), vox_size},
        {QObject::tr("Volume, PNG layers"), "/", Needs::grid, volume_writer(), grid_size},
        {QObject::tr("Solid, STL"), ".stl", Needs::grid | Needs::simplify, volume_writer(), solid_size},
        {QObject::tr("Solid, OBJ"), ".obj", Needs::grid | Needs::simplify, volume_writer(), solid_size},
        {QObject::tr("Solid, PLY"), ".ply", Needs::grid | Needs::simplify, volume_writer(), solid_size},
        {QObject::tr("Solid, 3MF"), ".3mf", Needs::grid | Needs::simplify, volume_writer(), parts_size},
        {QObject::tr("Solid, GLB"), ".glb", Needs::grid | Needs::simplify, volume_writer(), parts_size},
        {QObject::tr("Picture of the volume"), ".png", Needs::grid, file_writer(export_picture), grid_size},
        {QObject::tr("Slice, picture"), ".png", Needs::slice, file_writer(export_slice),
         [](const auto& order) { return slice_size(order, true); }},
        {QObject::tr("Slice, NumPy"), ".npy", Needs::grid | Needs::slice, file_writer(export_slice),
         [](const auto& order) { return slice_size(order, false); }},
        {QObject::tr("Patches, OBJ"), ".obj", Needs::samples, file_writer(export_patches), patches_size},
        {QObject::tr("Patches, PLY"), ".ply", Needs::samples, file_writer(export_patches), patches_size},
        {QObject::tr("Patches, STL"), ".stl", Needs::samples, file_writer(export_patches), patches_size},
        {QObject::tr("Patches, 3MF"), ".3mf", Needs::samples, file_writer(export_patches), patches_size},
        {QObject::tr("Patches, GLB"), ".glb", Needs::samples, file_writer(export_patches), patches_size},
        {QObject::tr("Curves, OBJ"), ".obj", 0, file_writer(export_curves), network_size},
        {QObject::tr("Curves"), ".curve", 0, file_writer(export_curves), network_size},
        {QObject::tr("Loops"), ".cycle", 0, file_writer(export_loops), network_size},
        {QObject::tr("Winding numbers, NumPy"), ".npy", Needs::points, file_writer(export_values), values_size},
        {QObject::tr("Winding numbers, text"), ".txt", Needs::points, file_writer(export_values), values_size}};
    return formats;
}

int format_for_path(const QString& path, int chosen) {
    using Needs = ExportFormat::Needs;
    const std::vector<ExportFormat>& formats = export_formats();
    // What a format asks for tells whether it holds a slice, patches, values at points, the solid or the curves.
    const auto content = [&](int format) {
        const unsigned special = formats[format].needs & (Needs::slice | Needs::samples | Needs::points);
        return special != 0 ? special : formats[format].needs & Needs::grid;
    };
    int best = chosen;
    int best_likeness = 0;
    for (int format = 0; format < std::ssize(formats); ++format) {
        const int likeness = format == chosen ? 3 : (content(format) == content(chosen) ? 2 : 1);
        if (likeness > best_likeness && path.endsWith(formats[format].ending, Qt::CaseInsensitive)) {
            best = format;
            best_likeness = likeness;
        }
    }
    return best;
}

void write_export(const ExportFormat& format, ExportOrder order, const Progress& progress) {
    order.scene = settled(order.scene, [&] { progress(0); });
    if (order.fit > 0 && (format.needs & ExportFormat::grid) != 0 && (format.needs & ExportFormat::slice) == 0) {
        order.scene = fitted(order.scene, order.fit, [&](double /*share*/) { progress(0); });
    }
    order.field = order.field && (format.needs & ExportFormat::field) != 0;
    format.write(order, progress);
}

}  // namespace soapwire::studio

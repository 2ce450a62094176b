// The extension module soapwire._core, which soapwire/_core.pyi describes. Users call the Python files of the package,
// which check the arguments and give each array its type and layout.
#include <pybind11/stl.h>
#include <tbb/global_control.h>

#include "api/python/buffers.h"
#include "api/python/interruptible.h"
#include "api/python/options.h"

namespace soapwire::python {
namespace {

namespace py = pybind11;

/// Decodes a message, which may quote a file name or a file's text that is not UTF-8.
py::str to_text(const std::string& message) {
    return py::bytes(message).attr("decode")("utf-8", "replace");
}

py::list to_texts(const std::vector<std::string>& messages) {
    py::list texts;
    for (const std::string& message : messages) {
        texts.append(to_text(message));
    }
    return texts;
}

void raise_as_error(std::exception_ptr failure) {
    const auto raise = [](const std::string& message) {
        PyErr_SetObject(py::module_::import("soapwire._errors").attr("Error").ptr(), to_text(message).ptr());
    };
    try {
        std::rethrow_exception(std::move(failure));
    } catch (const py::builtin_exception&) {
        throw;
    } catch (const std::bad_alloc&) {
        raise("out of memory: try a lower resolution, or smaller bounds");
    } catch (const std::exception& error) {
        raise(error.what());
    }
}

/// Calls `make` with the given options, and with a Progress in them that Ctrl+C cancels.
template <class Make>
Shape make_shape(const py::dict& given, const Make& make) {
    ShapeOptions options = to_shape_options(given);
    return interruptibly([&](const Progress& progress) {
        options.progress = progress;
        return make(options);
    });
}

Shape read_shape(const std::string& path, const py::dict& given) {
    return make_shape(given, [&](const ShapeOptions& options) { return Shape::read(path, options); });
}

Shape shape_from_curves(const py::list& arrays, const py::dict& given) {
    std::vector<std::vector<Point>> curves;
    for (const py::handle array : arrays) {
        const BufferView<const Point> points(array);
        curves.emplace_back(points.items().begin(), points.items().end());
    }
    return make_shape(given, [&](const ShapeOptions& options) { return Shape::from_curves(curves, options); });
}

Shape shape_from_mesh(const py::buffer& vertices, const py::buffer& triangles, const py::dict& given) {
    const BufferView<const Point> points(vertices);
    const BufferView<const std::array<std::uint32_t, 3>> corners(triangles);
    return make_shape(
        given, [&](const ShapeOptions& options) { return Shape::from_mesh(points.items(), corners.items(), options); });
}

py::list loops_of(const Shape& shape) {
    py::list loops;
    for (const ShapeLoop& loop : shape.loops()) {
        loops.append(py::make_tuple(to_bytes(loop.points), loop.sources, loop.open, loop.face));
    }
    return loops;
}

py::bytearray winding_numbers_at(const Shape& shape, const py::buffer& array, double accuracy) {
    const BufferView<const Point> points(array);
    return to_bytes(interruptibly(
        [&](const Progress& progress) { return shape.winding_numbers_within(accuracy, points.items(), progress); }));
}

Shape transformed_shape(const Shape& shape, const std::array<std::array<double, 4>, 3>& matrix) {
    return interruptibly([&](const Progress& /*progress*/) { return shape.transformed(matrix); });
}

Sampler make_sampler(const Shape& shape, const py::dict& given) {
    const GridOptions options = to_grid_options(given);
    return interruptibly([&](const Progress& progress) { return Sampler(shape, options, progress); });
}

/// Calls `sample`, which returns Voxels, and returns the members of a soapwire.Report about them.
template <class Sample>
py::dict sample_and_report(const Sampler& sampler, const Sample& sample) {
    const auto [voxels, report] = interruptibly([&](const Progress& progress) {
        const Voxels sampled = sample(progress);
        progress(1);
        return std::pair(sampled, sampler.report(sampled));
    });
    using pybind11::literals::operator""_a;
    const VoxelGrid grid = voxels.grid();
    return py::dict("shape"_a = py::tuple(py::cast(grid.shape)), "origin"_a = grid.origin,
                    "voxel_size"_a = grid.voxel_size, "layer_height"_a = voxels.layer_height(),
                    "inside"_a = voxels.count(), "pieces"_a = report.pieces, "lost"_a = report.lost,
                    "warnings"_a = to_texts(report.warnings));
}

py::dict fill_voxels(const Sampler& sampler, const py::buffer& array) {
    const BufferView<std::uint8_t> values(array);
    return sample_and_report(sampler, [&](const Progress& progress) {
        Voxels voxels = sampler.voxels(progress);
        voxels.copy_to(values.items(), progress);
        return voxels;
    });
}

py::dict fill_field(const Sampler& sampler, const py::buffer& array) {
    const BufferView<float> values(array);
    return sample_and_report(sampler,
                             [&](const Progress& progress) { return sampler.field(values.items(), progress); });
}

py::tuple extract_mesh(const Sampler& sampler, const py::dict& given) {
    const std::optional<double> simplify = to_export_options(given, sampler.export_options()).simplify;
    std::optional<SampledMesh> mesh;
    const py::dict report = sample_and_report(
        sampler, [&](const Progress& progress) { return mesh.emplace(sampler.mesh(simplify, progress)).voxels; });
    return py::make_tuple(to_bytes(mesh->vertices), to_bytes(mesh->triangles), report);
}

py::dict write_file(const Sampler& sampler, const std::string& path, const py::dict& given) {
    ExportOptions options = to_export_options(given, sampler.export_options());
    return sample_and_report(sampler, [&](const Progress& progress) {
        options.progress = progress;
        return sampler.write(path, options);
    });
}

void set_threads(std::optional<std::size_t> count) {
    static std::optional<tbb::global_control> limit;
    limit.reset();
    if (count) {
        limit.emplace(tbb::global_control::max_allowed_parallelism, *count);
    }
}

void define_module(py::module_& core) {
    py::register_local_exception_translator(raise_as_error);
    core.attr("version") = SOAPWIRE_VERSION;
    py::class_<Shape>(core, "Shape")
        .def("bounds", [](const Shape& shape) { return std::pair(shape.bounds().low, shape.bounds().high); })
        .def("warnings", [](const Shape& shape) { return to_texts(shape.warnings()); })
        .def("loops", loops_of)
        .def("winding_numbers", winding_numbers_at)
        .def("transformed", transformed_shape);
    py::class_<Sampler>(core, "Sampler")
        .def(py::init(&make_sampler))
        .def("shape", [](const Sampler& sampler) { return sampler.grid().shape; })
        .def("fill_voxels", fill_voxels)
        .def("fill_field", fill_field)
        .def("mesh", extract_mesh)
        .def("write", write_file);
    core.def("read", read_shape)
        .def("from_curves", shape_from_curves)
        .def("from_mesh", shape_from_mesh)
        .def("unite", unite)
        .def("intersect", intersect)
        .def("subtract", subtract)
        .def("set_threads", set_threads);
}

}  // namespace
}  // namespace soapwire::python

PYBIND11_MODULE(_core, core) {
    soapwire::python::define_module(core);
}

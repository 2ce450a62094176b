#pragma once

#include <pybind11/pybind11.h>
#include <soapwire/soapwire.h>

// Converts keyword arguments, which are named as on the command line, into the library's options. soapwire/_options.py
// has checked the names and the values, and has left out those that are None.
namespace soapwire::python {

ShapeOptions to_shape_options(const pybind11::dict& given);
GridOptions to_grid_options(const pybind11::dict& given);

/// Returns `defaults`, with the given ones of `field`, `level_set` and `simplify` replaced.
ExportOptions to_export_options(const pybind11::dict& given, ExportOptions defaults);

}  // namespace soapwire::python

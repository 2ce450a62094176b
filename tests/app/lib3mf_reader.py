"""Reads a 3MF file with lib3mf in its strict mode, through its C interface."""

import ctypes
import ctypes.util

import numpy as np

LIBRARY = ctypes.CDLL(ctypes.util.find_library("3MF"))
UNITS = ("micron", "mm", "cm", "in", "ft", "m")


def call(name, *arguments):
    if status := getattr(LIBRARY, "lib3mf_" + name)(*arguments):
        raise RuntimeError(f"lib3mf_{name} returned {status}")


def result(kind, name, *arguments):
    """The value that a function leaves in its last argument."""
    value = kind()
    call(name, *arguments, ctypes.byref(value))
    return value


def handle(name, *arguments):
    return result(ctypes.c_void_p, name, *arguments)


def number(name, *arguments):
    return result(ctypes.c_uint, name, *arguments).value


def rows(mesh, counter, getter, kind):
    values = np.zeros((number(counter, mesh), 3), kind)
    call(getter, mesh, ctypes.c_void_p(values.ctypes.data), len(values), None)
    return values


def parts_of(resource):
    if number("object_iscomponentsobject", resource):
        return [part for i in range(number("componentsobject_getcomponentcount", resource)) for part in parts_of(
            handle("component_getobjectresource", handle("componentsobject_getcomponent", resource, i)))]
    name = ctypes.create_string_buffer(1000)
    number("object_getnameutf8", resource, name, len(name))
    vertices = rows(resource, "meshobject_getvertexcount", "meshobject_getvertices", np.float32)
    triangles = rows(resource, "meshobject_gettrianglecount", "meshobject_gettriangleindices", np.uint32)
    return [{"name": name.value.decode(), "corners": vertices[triangles].astype(float),
             "closed": bool(number("meshobject_ismanifoldandoriented", resource))}]


def read_3mf(path):
    """Returns the unit, and the meshes that the build uses, without any transforms."""
    model = handle("createmodel")
    reader = handle("model_queryreader", model, b"3mf")
    call("reader_setstrictmodeactive", reader, 1)
    call("reader_readfromfileutf8", reader, str(path).encode())
    assert number("reader_getwarningcount", reader) == 0
    items, parts = handle("model_getbuilditems", model), []
    while number("builditemiterator_movenext", items):
        parts += parts_of(handle("builditem_getobjectresource", handle("builditemiterator_getcurrent", items)))
    return UNITS[number("model_getunit", model)], parts

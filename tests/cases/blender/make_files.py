"""Makes the files of this folder with Blender 3.4. The tests read the files, and do not need Blender.

    blender --background --factory-startup --python make_files.py

Each NAME.obj of splines comes with a NAME.json: for each spline, the points that Blender itself evaluates on it, in the
axes of the OBJ file.
"""

import json
from pathlib import Path

import bpy

FOLDER = Path(__file__).resolve().parent
CONTROL_POINTS = [(0, 0, 0), (0, 1, 0.5), (1, 3, 0), (2, 1, 2), (3, 2, 0), (4, 1, -1), (4, -1, 0), (2, -2, 1)]


def clear():
    for item in list(bpy.data.objects):
        bpy.data.objects.remove(item)


def add_object(data):
    item = bpy.data.objects.new(f"shape{len(bpy.data.objects):02}", data)
    bpy.context.collection.objects.link(item)
    return item


def add_spline(count, order=4, kind="NURBS", endpoint=False, cyclic=False, bezier=False, weight=1):
    """Adds an object of one spline, above those that are there. `weight` is that of its third point."""
    curve = bpy.data.curves.new("curve", "CURVE")
    curve.dimensions = "3D"
    spline = curve.splines.new(kind)
    spline.points.add(count - 1)
    for i, point in enumerate(spline.points):
        point.co = (*CONTROL_POINTS[i], weight if i == 2 else 1)
    spline.order_u = order
    spline.use_endpoint_u, spline.use_cyclic_u, spline.use_bezier_u = endpoint, cyclic, bezier
    spline.resolution_u = 4
    add_object(curve).location.z = 5 * len(bpy.data.objects)


def evaluated_points(item):
    bpy.context.view_layer.update()
    mesh = item.evaluated_get(bpy.context.evaluated_depsgraph_get()).to_mesh()
    points = [item.matrix_world @ vertex.co for vertex in mesh.vertices]
    return [[round(value, 4) for value in (point.x, point.z, -point.y)] for point in points]


def export_obj(name, as_nurbs):
    bpy.ops.wm.obj_export(filepath=str(FOLDER / name), export_curves_as_nurbs=as_nurbs, export_materials=False)


def export_splines(name):
    lines = [json.dumps(evaluated_points(item), separators=(",", ":")) for item in bpy.data.objects]
    (FOLDER / f"{name}.json").write_text("[" + ",\n".join(lines) + "]\n")
    export_obj(f"{name}.obj", as_nurbs=True)


def make_rebuildable_splines():
    clear()
    for order in range(3, 7):
        for count in (order, 8):
            add_spline(count, order)
            add_spline(count, order, endpoint=True)
            add_spline(count, order, cyclic=True)
    bpy.ops.curve.primitive_nurbs_path_add(location=(0, 0, -5), rotation=(0.3, 0.2, 0.1))
    bpy.context.object.name = "shape99"
    export_splines("smooth")

    bpy.ops.preferences.addon_enable(module="io_scene_obj")
    bpy.ops.export_scene.obj(filepath=str(FOLDER / "smooth_legacy.obj"), use_nurbs=True, use_materials=False)

    clear()
    for settings in ({}, {"endpoint": True}, {"cyclic": True}, {"kind": "POLY"}, {"kind": "POLY", "cyclic": True},
                     {"weight": 3}, {"bezier": True, "endpoint": True}):
        add_spline(5, 2, **settings)
    export_splines("straight")


def make_lossy_splines():
    """The export leaves out what sets each of these apart from a plain spline."""
    for name, settings in (("weighted", {"weight": 4, "endpoint": True}),
                           ("bezier_knots", {"bezier": True, "endpoint": True}),
                           ("cyclic_endpoint", {"cyclic": True, "endpoint": True})):
        clear()
        add_spline(7, **settings)
        export_obj(f"{name}.obj", as_nurbs=True)

    clear()
    bpy.ops.curve.primitive_nurbs_circle_add(location=(1, 2, 3), rotation=(0.3, 0.2, 0.1))
    export_obj("circle.obj", as_nurbs=True)
    export_obj("circle_unticked.obj", as_nurbs=False)

    clear()
    add_spline(1)
    add_spline(4, kind="POLY", cyclic=True)
    export_obj("stray_point.obj", as_nurbs=True)


def make_meshes():
    """Exports a tetrahedron that no turn or mirror maps to itself: with its faces, and then as loose edges."""
    corners = [(1, 2, 3), (2, 2, 3), (1, 4, 3), (1, 2, 6)]
    clear()
    mesh = bpy.data.meshes.new("faces")
    mesh.from_pydata(corners, [], [(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 3)])
    add_object(mesh).select_set(True)
    export_obj("tetrahedron.obj", as_nurbs=False)
    bpy.ops.export_mesh.stl(filepath=str(FOLDER / "tetrahedron.stl"))
    bpy.ops.export_mesh.ply(filepath=str(FOLDER / "tetrahedron.ply"), use_ascii=True)

    clear()
    mesh = bpy.data.meshes.new("edges")
    mesh.from_pydata(corners, [(a, b) for a in range(4) for b in range(a)], [])
    add_object(mesh).select_set(True)
    export_obj("edges.obj", as_nurbs=False)
    bpy.ops.export_mesh.stl(filepath=str(FOLDER / "edges.stl"))
    bpy.ops.export_mesh.ply(filepath=str(FOLDER / "edges.ply"), use_ascii=True)


make_rebuildable_splines()
make_lossy_splines()
make_meshes()

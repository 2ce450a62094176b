"""Writes DXF drawings with ezdxf, and beside each, as .curves, where ezdxf itself takes their curves to be."""

import sys
from pathlib import Path

import ezdxf
from ezdxf.math import fit_points_to_cad_cv
from ezdxf.path import make_path

SLANTED = {"extrusion": (0.3, -0.5, 0.8)}
FLIPPED = {"extrusion": (0, 0, -1)}
POINTS = [(0, 0, 0), (1, 2, 1), (3, 2, 0), (4, 0, 2), (6, 1, 1)]


def add_old_curves(space):
    space.add_line((1, 2, 3), (4, 5, 7))
    space.add_circle((1, 2, 3), 2, dxfattribs=SLANTED)
    space.add_arc((1, 0, 2), 1.5, 300, 40, dxfattribs=FLIPPED)
    space.add_polyline3d(POINTS, close=True)
    bulged = [(0, 0, 0.5), (2, 0, -2), (3, 2, 0)]
    space.add_polyline2d(bulged, format="xyb", dxfattribs={"elevation": (0, 0, 2), **SLANTED})


def add_new_curves(space):
    bulged = [(0, 0, 1), (2, 0, 0), (2, 2, -0.3)]
    space.add_lwpolyline(bulged, format="xyb", close=True, dxfattribs={"elevation": -1, **SLANTED})
    space.add_ellipse((1, 1, 1), (2, 0, 0), 0.4, 5, 2, dxfattribs={"extrusion": (0, 0.6, 0.8)})
    space.add_ellipse((0, 0, 0), (0, 2, 0), 0.5)
    space.add_open_spline(POINTS)
    space.add_rational_spline(POINTS, [1, 3, 0.5, 2, 1], degree=2)
    space.add_spline().set_closed(POINTS)
    space.add_spline(POINTS, dxfattribs={"start_tangent": (0, 1, 0), "end_tangent": (0.6, 0, 0.8)})


def curves_of(entities):
    for entity in entities:
        if entity.dxftype() == "INSERT":
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from curves_of(copy.virtual_entities())
        elif entity.dxftype() == "SPLINE" and entity.fit_point_count():
            tangents = [entity.dxf.start_tangent, entity.dxf.end_tangent]
            yield list(fit_points_to_cad_cv(entity.fit_points, tangents).approximate(500))
        elif entity.dxftype() == "SPLINE":
            spline = entity.construction_tool()
            low, high = spline.knots()[spline.degree], spline.knots()[spline.count]
            yield list(spline.points(low + (high - low) * i / 500 for i in range(501)))
        elif entity.dxftype() != "TEXT":
            yield list(make_path(entity).flattening(1e-4))


def write(path, version, form):
    drawing = ezdxf.new(version)
    space = drawing.modelspace()
    inner = drawing.blocks.new("Inner", base_point=(1, 0, 1))
    outer = drawing.blocks.new("Outer")
    for layout in (space, inner):
        add_old_curves(layout)
    if version != "R12":
        add_new_curves(space)
    outer.add_blockref("Inner", (0, 3, 0), dxfattribs={"rotation": 30, **FLIPPED}).set_scale(0.5)
    space.add_blockref("Outer", (5, 0, 1), dxfattribs={"rotation": -70, **SLANTED}).grid((2, 2), (3, 4))
    stretched = drawing.blocks.new("Stretched")
    stretched.add_polyline3d(POINTS)
    space.add_blockref("Stretched", (0, 1, 0), dxfattribs={"xscale": -2, "yscale": 0.5, "zscale": 3})
    space.add_text("a label")
    drawing.layout().add_line((0, 0), (1, 1))
    drawing.saveas(path.with_suffix(".dxf"), fmt=form)
    with path.with_suffix(".curves").open("w") as file:
        for curve in curves_of(space):
            file.write(f"v {len(curve)}\n" + "".join(f"{p.x!r} {p.y!r} {p.z!r}\n" for p in curve))


folder = Path(sys.argv[1])
write(folder / "text", "R2018", "asc")
write(folder / "binary", "R2000", "bin")
write(folder / "release12", "R12", "asc")
write(folder / "binary12", "R12", "bin")

"""The ways in which STEP and IGES files hide their parts."""

from pathlib import Path

import numpy as np
from command_line import CASES, CommandLineTest, main, run

# hidden.step has two products, a block of 10 x 20 x 30 at the origin and a cube of side 10 at x = 40. These are
# entities of that file.
BLOCK_SHAPE, BLOCK_SOLID = "#10", "#15"
CUBE, CUBE_SHAPE, CUBE_SOLID, CUBE_SHELL = "#353", "#358", "#359", "#360"
CUBE_FACES = ["#361", "#481", "#581", "#628", "#675", "#682"]
ORIGIN, GEOMETRIC_CONTEXT, STYLE, SURFACE_STYLE, CUBE_STYLED = "#11", "#689", "#697", "#698", "#696"


def warnings_of(report: dict) -> list[str]:
    """The warnings of a command's report, without the file's name."""
    return [warning.split(": ", 1)[-1] for warning in report["warnings"]]


def points_of(obj: str) -> np.ndarray:
    return np.loadtxt([line[2:] for line in Path(obj).read_text().splitlines() if line.startswith("v ")])


class StepFile:
    """The block and the cube, both visible, and any entities that are added."""

    def __init__(self) -> None:
        self.entities: list[str] = []

    def add(self, entity: str) -> str:
        name = f"#{1000 + len(self.entities)}"
        self.entities.append(f"{name} = {entity};\n")
        return name

    def styled(self, item: str, style: str = STYLE) -> str:
        return self.add(f"STYLED_ITEM('',({style}),{item})")

    def layer(self, *items: str) -> str:
        return self.add(f"PRESENTATION_LAYER_ASSIGNMENT('layer','',({','.join(items)}))")

    def placement(self, y: int, z: int) -> str:
        point = self.add(f"CARTESIAN_POINT('',(0.,{y}.,{z}.))")
        return self.add(f"AXIS2_PLACEMENT_3D('',{point},#13,#14)")

    def shape_of(self, owner: str, *items: str) -> str:
        shape = self.add(f"SHAPE_REPRESENTATION('',({','.join((ORIGIN,) + items)}),{GEOMETRIC_CONTEXT})")
        definition = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{owner})")
        self.add(f"SHAPE_DEFINITION_REPRESENTATION({definition},{shape})")
        return shape

    def product(self, *items: str) -> tuple[str, str]:
        product = self.add("PRODUCT('','','',(#8))")
        version = self.add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        definition = self.add(f"PRODUCT_DEFINITION('design','',{version},#9)")
        return definition, self.shape_of(definition, *items)

    def assembly(self, part: tuple[str, str], *places: str) -> tuple[tuple[str, str], list[str], list[str]]:
        """A new product of instances of `part`, its instances, and the relationships that place them."""
        whole = self.product(*places)
        instances, relationships = [], []
        for place in places:
            instances.append(self.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',{whole[0]},{part[0]},$)"))
            move = self.add(f"ITEM_DEFINED_TRANSFORMATION('','',{ORIGIN},{place})")
            relationships.append(self.add(
                f"(REPRESENTATION_RELATIONSHIP('','',{part[1]},{whole[1]}) "
                f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) SHAPE_REPRESENTATION_RELATIONSHIP())"))
            definition = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{instances[-1]})")
            self.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relationships[-1]},{definition})")
        return whole, instances, relationships

    def write(self, *hidden: str) -> str:
        text = (CASES / "reading" / "hidden.step").read_text().replace(f"#695 = INVISIBILITY(({CUBE_STYLED}));", "")
        start, end = text.rsplit("ENDSEC;", 1)
        invisibility = f"#999 = INVISIBILITY(({','.join(hidden)}));\n" if hidden else ""
        Path("file.step").write_text(start + "".join(self.entities) + invisibility + "ENDSEC;" + end)
        return "file.step"


class IgesFile:
    def __init__(self) -> None:
        self.entities: list[tuple[int, int, str, str]] = []

    def add(self, kind: int, *parameters: object, form: int = 0, blanked: bool = False, dependent: bool = False) -> int:
        status = f"{blanked:02}{dependent:02}0000"
        self.entities.append((kind, form, status, ",".join(map(str, (kind, *parameters))) + ";"))
        return 2 * len(self.entities) - 1

    def line(self, y: int, **status: bool) -> int:
        return self.add(110, 0., float(y), 0., 10., float(y), 0., **status)

    def write(self) -> str:
        lines = (CASES / "reading" / "hand_blanked.igs").read_text().splitlines()[:3]
        for i, (kind, form, status, _) in enumerate(self.entities):
            lines += [f"{kind:8}{i + 1:8}{f'{0:8}' * 6}{status}D{2 * i + 1:7}",
                      f"{kind:8}{0:8}{0:8}{1:8}{form:8}{0:32}D{2 * i + 2:7}"]
        lines += [f"{entity[3]:64}{2 * i + 1:8}P{i + 1:7}" for i, entity in enumerate(self.entities)]
        lines += [f"{f'S      1G      2D{2 * len(self.entities):7}P{len(self.entities):7}':72}T      1"]
        Path("file.igs").write_text("\n".join(lines) + "\n")
        return "file.igs"


class HiddenStepTest(CommandLineTest):
    def assert_cubes(self, file: object, cubes: list[int], *warnings: str) -> None:
        """Checks that the block is there, and how many cubes are at (y, z) = (0, 0), (20, 0), (0, 20) and (20, 20)."""
        np.save("points.npy", np.array([[5., 5, 5], [45, 5, 5], [45, 25, 5], [45, 5, 25], [45, 25, 25]]))
        said = self.report("winding", file, "--points", "points.npy", "-o", "values.npy")
        self.assertEqual(list(np.load("values.npy")), [1] + cubes)
        self.assertEqual(warnings_of(said), list(warnings))

    def test_a_solid_with_an_invisible_style(self) -> None:
        self.assert_cubes(StepFile().write(), [1, 0, 0, 0])
        self.assert_cubes(CASES / "reading" / "hidden.step", [0, 0, 0, 0], "skipped 1 hidden solid")
        self.assertEqual(self.report("loops", CASES / "reading" / "hidden.step", "--wireframe")["curves"], 12)

    def test_every_way_to_hide_a_part(self) -> None:
        step = StepFile()
        ways = {"layer": [step.layer(CUBE_SOLID)],
                "layer of styled items": [step.layer(CUBE_STYLED)],
                "layer of representations": [step.layer(CUBE_SHAPE)],
                "representation": [CUBE_SHAPE],
                "styled representation": [step.styled(CUBE_SHAPE)],
                "presentation": ["#706"],
                "shell": [step.styled(CUBE_SHELL)],
                "all faces": [step.styled(face) for face in CUBE_FACES],
                "twice": [CUBE_STYLED, CUBE_SHAPE]}
        for way, hidden in ways.items():
            with self.subTest(way):
                self.assert_cubes(step.write(*hidden), [0, 0, 0, 0], "skipped 1 hidden solid")

    def test_a_solid_outlasts_hidden_faces_axes_and_views(self) -> None:
        step = StepFile()
        view = step.add(f"PRESENTATION_VIEW('',({ORIGIN}),{GEOMETRIC_CONTEXT})")
        step.add(f"CONTEXT_DEPENDENT_INVISIBILITY(({CUBE_STYLED}),{view})")
        in_view = step.add(f"PRESENTATION_STYLE_BY_CONTEXT(({SURFACE_STYLE}),{view})")
        hidden = [step.layer(*CUBE_FACES[1:]), step.styled(ORIGIN), step.styled(CUBE_SOLID, in_view)]
        self.assert_cubes(step.write(*hidden), [1, 0, 0, 0])

    def test_faces_that_are_listed_again_go_with_their_solid(self) -> None:
        step = StepFile()
        step.product(*CUBE_FACES)
        self.assert_cubes(step.write(CUBE_STYLED), [0, 0, 0, 0], "skipped 1 hidden solid")

    def test_instances_in_an_assembly(self) -> None:
        step = StepFile()
        pair, cubes, cube_places = step.assembly((CUBE, CUBE_SHAPE), step.placement(0, 0), step.placement(20, 0))
        rack, pairs, pair_places = step.assembly(pair, step.placement(0, 0), step.placement(0, 20))
        nested = step.add(
            f"SPECIFIED_HIGHER_USAGE_OCCURRENCE('','','',{rack[0]},{CUBE},$,{pairs[1]},{cubes[0]})")

        def by_style(instance: str) -> str:
            style = step.add(f"PRESENTATION_STYLE_BY_CONTEXT(({SURFACE_STYLE}),{step.shape_of(instance)})")
            return step.styled(CUBE_SOLID, style)

        def by_override(item: str, *places: str) -> str:
            return step.add(
                f"CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',({STYLE}),{item},{CUBE_STYLED},({','.join(places)}))")

        self.assert_cubes(step.write(), [1, 1, 1, 1])
        for way, hidden, shown in (("the part", CUBE_STYLED, [0, 0, 0, 0]),
                                   ("the subassembly", pair[1], [0, 0, 0, 0]),
                                   ("an instance that is not moved", by_style(cubes[0]), [0, 1, 0, 1]),
                                   ("an instance", by_style(cubes[1]), [1, 0, 1, 0]),
                                   ("an instance's shape", step.shape_of(pairs[0]), [0, 0, 1, 1]),
                                   ("an instance of the subassembly", by_style(pairs[1]), [1, 1, 0, 0]),
                                   ("a nested instance", by_style(nested), [1, 1, 0, 1]),
                                   ("an override", by_override(CUBE_SOLID, cube_places[1]), [1, 0, 1, 0]),
                                   ("an overridden subassembly", by_override(pair[1], pair_places[0]), [0, 0, 1, 1]),
                                   ("a nested override", by_override(CUBE_SOLID, pair_places[0], cube_places[1]),
                                    [1, 0, 1, 1])):
            with self.subTest(way):
                count = shown.count(0)
                self.assert_cubes(step.write(hidden), shown, f"skipped {count} hidden solid{'s' * (count > 1)}")

    def test_a_mapped_item(self) -> None:
        step = StepFile()
        source = step.add(f"REPRESENTATION_MAP({ORIGIN},{CUBE_SHAPE})")
        copies = [step.add(f"MAPPED_ITEM('',{source},{step.placement(y, 20)})") for y in (0, 20)]
        step.product(*copies)
        self.assert_cubes(step.write(step.styled(copies[0])), [1, 0, 0, 1], "skipped 1 hidden solid")

    def test_a_hidden_solid_leaves_the_sheets_and_curves(self) -> None:
        step = StepFile()
        ends = [step.add(f"CARTESIAN_POINT('',({x}.,{y}.,50.))") for x in (0, 10) for y in (0, 10)]
        curves = [step.add(f"POLYLINE('',({start},{end}))") for start, end in zip(ends, ends[1:])]
        step.product(step.add(f"GEOMETRIC_CURVE_SET('',({','.join(curves)}))"))
        said = self.report("convert", step.write(BLOCK_SHAPE, CUBE_SHAPE, step.styled(curves[0])), "-o", "out.obj")
        self.assertEqual({(x, y) for x, y, _ in points_of("out.obj")}, {(0, 10), (10, 0), (10, 10)})
        self.assertEqual(warnings_of(said), ["skipped 2 hidden solids", "skipped 1 hidden curve"])

        shell = step.add(f"OPEN_SHELL('',({','.join(CUBE_FACES[:3])}))")
        step.product(step.add(f"SHELL_BASED_SURFACE_MODEL('',({shell}))"))
        said = self.report("info", step.write(BLOCK_SHAPE, CUBE_SHAPE, step.layer(CUBE_FACES[0], *curves)))
        self.assertEqual(said["surfaces"], 2)
        self.assertIn("skipped 1 hidden face", warnings_of(said))

    def test_a_file_that_hides_everything_says_so(self) -> None:
        step = StepFile()
        self.assert_refused(run("info", step.write(step.layer(BLOCK_SOLID, CUBE_SOLID))), "skipped 2 hidden solids")


class HiddenIgesTest(CommandLineTest):
    def test_blanked_curves(self) -> None:
        said = self.report("voxelize", CASES / "reading" / "hand_blanked.igs", "-r", 10, "-o", "out.npy")
        self.assertAlmostEqual(said["volume"], 1000)
        self.assertEqual(warnings_of(said), ["skipped 2 hidden curves"])

    def test_groups_subfigures_and_their_members(self) -> None:
        iges = IgesFile()
        iges.add(402, 2, iges.line(0), iges.line(10, blanked=True), form=7)
        iges.add(402, 2, iges.line(20), iges.line(30), form=7, blanked=True)
        members = iges.line(40, dependent=True), iges.line(50, dependent=True, blanked=True)
        subfigure = iges.add(308, 0, "1HA", 2, *members, blanked=True)
        for z, blanked in ((10., False), (20., True), (30., False)):
            iges.add(408, subfigure, 0., 0., z, 1., blanked=blanked)
        self.assertEqual(warnings_of(self.report("convert", iges.write(), "-o", "out.obj")),
                         ["skipped 2 hidden curves", "skipped 1 hidden group", "skipped 1 hidden instance"])
        self.assertEqual({(y, z) for _, y, z in points_of("out.obj")}, {(0, 0), (40, 10), (40, 30)})

    def test_blanked_curves_still_define_a_visible_surface(self) -> None:
        iges = IgesFile()
        for y, blanked in ((0, False), (20, True)):
            rails = [iges.line(y + offset, blanked=True, dependent=True) for offset in (0, 10)]
            iges.add(118, *rails, 0, 0, form=1, blanked=blanked)
        said = self.report("info", iges.write())
        self.assertEqual((said["surfaces"], warnings_of(said)[0]), (1, "skipped 1 hidden surface"))


if __name__ == "__main__":
    main()

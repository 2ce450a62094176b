"""A program's own format is refused with what to export instead."""

from pathlib import Path

from command_line import CASES, CommandLineTest, main, run


class NativeFormatsTest(CommandLineTest):
    def test_the_message_names_a_format_to_export(self):
        self.assert_refused(run("info", CASES / "formats" / "cube_edges.3dm"), "in Rhino, choose File > Export")
        for name, advice in [("a.blend", ".obj"), ("a.FBX", ".glb"), ("a.dwg", "as DXF"), ("a.skp", "as STL")]:
            Path(name).write_bytes(b"\0\1\2")
            outcome = run("solidify", name, "-o", "solid.stl")
            self.assert_refused(outcome, advice)
            self.assertIn(name + ": ", outcome.stderr)


main()

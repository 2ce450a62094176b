"""What is read from an SVG file, and when its winding number is said to differ from its picture."""

from pathlib import Path

from command_line import CASES, EXAMPLES, CommandLineTest, main

READING = CASES / "reading"
# The two points that are asked for are (5, 5) and (1, 1).
CORNER = '<rect width="2" height="2"/>'
MIDDLE = '<rect x="4" y="4" width="2" height="2" {}/>'
CLOCKWISE, HOLE = "M0 0H10V10H0Z", "M3 3V7H7V3Z"


def drawing(body, root='viewBox="0 0 10 10"'):
    Path("a.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg" {root}>{body}</svg>')
    return "a.svg"


class SvgTest(CommandLineTest):
    def check(self, file, values, warning=None):
        """The file has these values, and either one warning that has these words or none at all."""
        with self.subTest(Path(file).read_text()):
            report = self.report("winding", file, "--points", READING / "svg_points.txt")
            self.assertEqual([round(value, 9) for value in report["values"]], values)
            self.assertEqual(len(report["warnings"]), 1 if warning else 0, report["warnings"])
            if warning:
                self.assertIn(warning, report["warnings"][0])

    def test_files_that_were_once_misread(self):
        for name, values, warning in [
            ("important", [0, 1], "1 hidden element"),
            ("nested_clip", [1, 1], "clipping"),
            ("prefix", [1, 1], None),
            ("anticlockwise", [-1, -1], "anticlockwise"),
            ("evenodd", [2, 1], "evenodd"),
            ("unpainted_frame", [2, 1], "no fill and no stroke"),
        ]:
            self.check(READING / f"svg_{name}.svg", values, warning)
        report = self.report("winding", READING / "svg_overlap_cancels.svg", "--points", READING / "svg_points.txt")
        self.assertEqual(report["values"], [0, -1])
        self.assertIn("cancel", "\n".join(report["warnings"]))

    def test_namespaces(self):
        self.check(drawing('<s:g xmlns:s="http://www.w3.org/2000/svg"><s:rect width="2" height="2"/></s:g>'), [0, 1])
        self.check(drawing(CORNER + '<e:view xmlns:e="urn:editor"/><info xmlns="urn:editor"/>'), [0, 1])
        self.check(drawing(CORNER + MIDDLE.format('xmlns="urn:other"')), [0, 1], "foreign")
        self.check(drawing(CORNER + '<svg:rect xmlns:svg="urn:other" width="9" height="9"/>'), [0, 1], "foreign")
        link = '<use xmlns:ns1="http://www.w3.org/1999/xlink" ns1:href="#a"/>'
        self.check(drawing("<defs>" + MIDDLE.format('id="a"') + "</defs>" + link), [1, 0])

    def test_units_on_the_root(self):
        for root in ['width="10mm" height="10mm" viewBox="0 0 10 10"', 'width="4em" height="100vh"', 'width="100%"',
                     'width="500" height="500" viewBox="0 0 10 10"', 'width="1in" height="1in" viewBox="0 0 96 96"']:
            self.check(drawing(CORNER, root), [0, 1])
        self.check(drawing(CORNER, 'width="50mm" height="50mm" viewBox="0 0 10 10"'), [0, 1], "5 mm")
        # Two millimetres are 7.56 pixels.
        self.check(drawing('<rect width="2mm" height="2mm"/>', 'width="10mm" height="10mm"'), [1, 1])

    def test_hidden_shapes_are_skipped(self):
        for attributes in ['style="DISPLAY : None"', 'style="/* a;b */display:/**/none"', 'display=" none "',
                           'style="display:none ! important;display:inline"', 'visibility="collapse"', 'opacity="0"',
                           'style="opacity:0.0%"', 'display="inline" style="fill:red;display:none"']:
            self.check(drawing(CORNER + MIDDLE.format(attributes)), [0, 1], "1 hidden element")
        for sheet in [".b{display:none}", "/* } */ #m, .c {visibility:hidden} .a {visibility:visible}",
                      "<![CDATA[rect.a.b{display:none!important} #m{display:inline}]]>"]:
            body = CORNER + MIDDLE.format('id="m" class="a b"') + f"<style>{sheet}</style>"
            self.check(drawing(body), [0, 1], "1 hidden element")

    def test_shown_shapes_are_kept(self):
        for attributes in ['display="none" style="display:inline"', 'style="/*;display:none;*/"', 'opacity="0.5"',
                           "style=\"font-family:';display:none;'\""]:
            self.check(drawing(MIDDLE.format(attributes)), [1, 0])
        self.check(drawing('<g visibility="hidden">' + MIDDLE.format('visibility="VISIBLE"') + "</g>"), [1, 0])
        self.check(drawing(CORNER + "<style>g > rect {display:none}</style>"), [0, 1], "style sheet")

    def test_differences_from_the_picture_get_a_warning(self):
        for body, values, cause in [
            (CORNER + MIDDLE.format('fill-opacity="0"'), [1, 1], "no fill and no stroke"),
            (CORNER + MIDDLE.format('fill="rgba(0, 0, 0, 0)"'), [1, 1], "no fill and no stroke"),
            (CORNER + MIDDLE.format('class="a"') + "<style>.a{fill:none;stroke:red}</style>", [1, 1], "a stroke and"),
            (f'<path d="{CLOCKWISE}"/>' + MIDDLE.format('fill="#FFF"'), [2, 1], "white"),
            (f'<path d="{CLOCKWISE}"/><path d="{HOLE}"/>', [0, 1], "cancel"),
            (f'<path d="{CLOCKWISE}"/><path d="M8 8v.001h.001v-.001z"/>', [1, 1], "cancel"),
            (f'<g style="fill-rule:evenodd"><path d="{CLOCKWISE}M3 3H7V7H3Z"/></g>', [2, 1], "evenodd"),
            (MIDDLE.format('transform="matrix(-1 0 0 1 10 0)"'), [-1, 0], "anticlockwise"),
            (f'<path d="{HOLE}" fill="none" stroke="red"/>', [-1, 0], "anticlockwise"),
            ('<symbol id="s"><circle r="3"/></symbol><use href="#s"/>', [0, 1], "clipping"),
        ]:
            self.check(drawing(body), values, cause)

    def test_drawings_that_agree_get_no_warning(self):
        for body, values in [
            (f'<path d="{CLOCKWISE}{HOLE}"/>', [0, 1]),
            (f'<path d="{CLOCKWISE}{HOLE}" fill-rule="evenodd"/>', [0, 1]),
            (f'<path d="{CLOCKWISE}"/><path d="{HOLE}" fill="white"/>', [0, 1]),
            (f'<path d="{CLOCKWISE}"/><circle cx="5" cy="5" r="2"/>', [2, 1]),
            (f'<path d="{CLOCKWISE}"/>' + MIDDLE.format('fill="none"'), [2, 1]),
            (MIDDLE.format('fill="none" stroke="red"'), [1, 0]),
            (MIDDLE.format('fill="white"'), [1, 0]),
            (f'<svg width="2" height="2">{CORNER}</svg>', [0, 1]),
            ('<svg width="2" height="2" overflow="visible"><rect width="9" height="9"/></svg>', [1, 1]),
        ]:
            self.check(drawing(body), values)
        for file in [EXAMPLES / "heart.svg", drawing('<polyline points="0,0 9,0 9,9 0,9"/>')]:
            self.assertEqual(self.report("info", file)["warnings"], [])


if __name__ == "__main__":
    main()

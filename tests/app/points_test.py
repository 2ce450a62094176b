"""Tables of points, as other programs write them."""

from pathlib import Path

from command_line import CASES, CommandLineTest, main, run

READING = CASES / "reading"
# Only the first is in the box below, and no other order of its coordinates is.
INSIDE, OUTSIDE = (1.5, 3.5, 5.5), (3.5, 5.5, 1.5)


class PointsTest(CommandLineTest):
    def setUp(self):
        super().setUp()
        lines = (READING / "cube.obj").read_text().splitlines()
        for i, line in enumerate(lines):
            if line.startswith("v "):
                lines[i] = "v " + " ".join(str(float(word) + int(low)) for word, low in zip(line.split()[1:], INSIDE))
        Path("box.obj").write_text("\n".join(lines))

    def write(self, text, name="p.csv", mark="."):
        """Writes a table in which x, y and z stand for INSIDE's coordinates as {x}, and for OUTSIDE's as {X}."""
        cells = {key: str(value).replace(".", mark) for key, value in zip("xyzXYZ", INSIDE + OUTSIDE)}
        Path(name).write_bytes(text.format(**cells).encode())
        return name

    def assert_read(self, name, warning=None):
        report = self.report("winding", "box.obj", "--points", name)
        self.assertEqual([round(value, 6) for value in report["values"]], [1, 0])
        if warning:
            self.assertIn(warning, "\n".join(report["warnings"]))
        else:
            self.assertEqual(report["warnings"], [])

    def test_files_that_were_once_misread(self):
        for name, values in {
            "header_with_space.csv": [1, 0],
            "hash_cell.csv": [0, 1, 0],
            "pandas.csv": [1, 0],
            "name_with_space_refused.csv": [1],
            "quoted_comma.csv": [1],
            "cloudcompare.txt": [1],
            "xyz_normals.xyz": [1],
        }.items():
            with self.subTest(name):
                report = self.report("winding", READING / "cube.obj", "--points", READING / f"points_{name}")
                self.assertEqual([round(value, 6) for value in report["values"]], values)
                self.assertEqual(report["warnings"], [])

    def test_clear_tables_are_read_without_a_warning(self):
        for text in [
            "{x} {y} {z} # first, of two\n#{x} {y} {z}\n\n{X}\t{Y}  {Z}",
            "{x} , {y} , {z}\n{X} , {Y} , {Z}\n",
            "{x}\t\t{y}\t{z}\n{X}\t{Y}\t{Z}\n",
            "{x} {y} {z}\n{X},{Y},{Z}\n",
            "{x} ,{y} ,{z}\n{X} ,{Y} ,{Z}\n",
            "a,b,c\n{x},{y},{z}\n{X},{Y},{Z}\n",
            ",0,1,2\n0,{x},{y},{z}\n1,{X},{Y},{Z}\n",
            ",a,b,c\n0,{x},{y},{z}\n1,{X},{Y},{Z}\n",
            "\tx\ty\tz\n0\t{x}\t{y}\t{z}\n1\t{X}\t{Y}\t{Z}\n",
            "name\tnote\tx\ty\tz\nleft ear\t\t{x}\t{y}\t{z}\n\ta, b; c\t{X}\t{Y}\t{Z}\n",
            'name,x,y,z\n"a ""b"", #c\nd",{x},{y},{z}\n5" nail,"{X}","{Y}","{Z}"\n',
            "Point #,colour,x,y,z\n#1,#ff0000,{x},{y},{z}\nNo #2,,{X},{Y},{Z}\n",
            "#,x,y,z\n1,{x},{y},{z}\n2,{X},{Y},{Z}\n",
            "left ear,{x},{y},{z}\n#2,{X},{Y},{Z}\n",
            "\ufeffSurvey 2024,,,,\r\n,,,,\r\n,Z (mm),X (mm),Y (mm),\r\n,{z},{x},{y},\r\n,{Z},{X},{Y},\r\n,,,,\r\n",
            "id,pos_z,pos_y,pos_x\n7,{z},{y},{x}\n8,{Z},{Y},{X}\n",
            "//X,Y,Z,R,G,B\n2\n{x},{y},{z},1,2,3\n{X},{Y},{Z},1,2,3\n",
            "//X Y Z Scalar field\n{x} {y} {z} 1\n{X} {Y} {Z} 1\n",
            "# z y x\n{z}e+00 {y}e+00 {x}e+00\n{Z} {Y} {X}\n",
            "P#1,{x},{y},{z}\nP#2,{X},{Y},{Z}\n",
            "id,x,y,z\n#1,{x},{y},{z}\n#2,{X},{Y},{Z}\n",
            '{x},{y},{z}\n"1,001.5",{y},{z}\n',
            "# id,x,y,z\n1,{x},{y},{z}\n2,{X},{Y},{Z}\n",
        ]:
            with self.subTest(text):
                self.assert_read(self.write(text))

    def test_decimal_commas(self):
        for text in [
            "sep=;\nName;X;Y;Z;;\na, b;{x};{y};{z};;\n;{X};{Y};{Z};;\n",
            "{x}\t{y}\t{z}\n{X}\t{Y}\t{Z}\n",
            "{x} {y} {z}\n{X} {Y} {Z}\n",
            "{x};{y};{z}\n1.001,5;1 003,5;{z}\n",
            '"{x}","{y}","{z}"\n"{X}","{Y}","{Z}"\n',
        ]:
            with self.subTest(text):
                self.assert_read(self.write(text, mark=","))

    def test_point_clouds_start_with_their_coordinates(self):
        for name in ["p.xyz", "p.pts", "p.asc"]:
            with self.subTest(name):
                self.assert_read(self.write("2\n{x} {y} {z} 0 0 1 255 0 0\n{X} {Y} {Z} 0 1 0 9 9 9\n", name))

    def test_guesses_get_a_warning(self):
        for text, warning in [
            ("{x},{y},{z},7\n{X},{Y},{Z},7\n", "columns 1 to 3 of 4"),
            ("x,y,z\n{x},{y},{z}\n,,\n{X},{Y},{Z}\n", "p.csv:3: skipped rows of empty cells"),
            ("id,x,y,z\na,{x},{y},{z}\n# b,1,2,3\nc,{X},{Y},{Z}\n", "p.csv:3: skipped a comment"),
            ("id,x,y,z,w\na,{x},{y},{z}\nc,{X},{Y},{Z},1\n", "fewer cells"),
            ("{x},,{y},{z}\n{X},,{Y},{Z}\n", "empty column"),
            ("a,{x},{y},{z}\nTotal,{X},{Y},{Z}\n", "total"),
            ("x,y,z\nmm,-,mm\n{x},{y},{z}\n{X},{Y},{Z}\n", "p.csv:2: skipped a row of text"),
            ('"x" "y" "z"\n"1" {x} {y} {z}\n"2" {X} {Y} {Z}\n', "index"),
        ]:
            with self.subTest(text):
                self.assert_read(self.write(text), warning)

    def test_no_row_is_dropped_or_shifted(self):
        for text, cause in [
            ("id\tx\ty\tz\tw\n1\t\t2\t3\t4\n", "p.csv:2: expected a coordinate, found an empty cell"),
            ("1\t2\t3\t4\n1\t\t3\t4\n", "p.csv:2: expected a coordinate"),
            ("x,y,z\nNA,NA,NA\n1,2,3\n", "p.csv:2: expected a coordinate"),
            ("1,2,oops\n1,2,3\n", "p.csv:1: expected a coordinate"),
            ("1,2,3\n#N/A,#N/A,#N/A\n", "p.csv:2: expected a coordinate"),
            ("1,2,3\n#####,2,3\n", "p.csv:2: expected a coordinate"),
            ("1 2\n1 2 3\n", "p.csv:1: a point needs"),
            ("Point ID x y z w\n1 2 3 4 5\n", "p.csv:2: a point needs"),
            ("x,y,z\n1,5,2,5,3,5\n", "p.csv:2: a point needs 3 columns, and this row has 6"),
            ("0,{x},{y},{z}\n1,{X},{Y},{Z}\n", "may be an index"),
            ("n,x,y\n1,2,3\n", "some but not all"),
            ("x,y,z,x\n1,2,3,4\n", "ambiguous"),
            ("1,5;2.5;3\n", "both points and commas"),
            ("3\n1 2 3\n", "the count of points is 3, but the file has 1"),
            ('name,x,y,z\n"a,1,2,3\nb,1,2,3\n', "p.csv:2: a quote is opened"),
        ]:
            with self.subTest(text):
                self.assert_refused(run("winding", "box.obj", "--points", self.write(text)), cause)


if __name__ == "__main__":
    main()

"""The work from shapes to a file of their solid. This module does not touch Blender's data."""

import tempfile
from pathlib import Path
from typing import Any, Optional, Sequence

from .files import write_obj
from .messages import SoapwireError, reword
from .process import Process
from .shape import Shape


class Job:
    """Writes the shapes to a temporary folder, and runs the command on them. Call close when done with the output.

    Files are numbered, so the name of an object never reaches the command line.
    """

    def __init__(self, command: str, shapes: Sequence[Shape], operation: str, flags: Sequence[str],
                 extension: str) -> None:
        if operation in ("INTERSECT", "SUBTRACT") and len(shapes) < 2:
            raise SoapwireError(f"{operation.title()} needs two or more objects that have curves, strokes or faces")
        self._temporary = tempfile.TemporaryDirectory(prefix="soapwire-")
        self._folder = Path(self._temporary.name)
        self._command, self._flags = command, flags
        self.output = self._folder / f"solid{extension}"
        self.report: dict[str, Any] = {}
        self.warnings: list[str] = []
        self._labels = {self.output.name: "The solid"}
        self._steps: list[list[str]] = []
        self._process: Optional[Process] = None
        try:
            self._plan(shapes, operation)
            self._process = Process(self._steps.pop(0), self._folder)
        except BaseException:
            self.close()
            raise

    def advance(self, seconds: float = 0) -> bool:
        """Waits at most so long, and returns whether the output is ready. Raises SoapwireError on failure."""
        if self._process is None:
            return True
        try:
            report = self._process.poll(seconds)
        except SoapwireError as error:
            raise SoapwireError(reword(str(error), self._labels)) from error
        if report is None:
            return False
        self._stop()
        self.report = report
        warnings = [reword(warning, self._labels) for warning in report["warnings"]]
        self.warnings += [warning for warning in warnings if warning not in self.warnings]
        if self._steps:
            self._process = Process(self._steps.pop(0), self._folder)
            return False
        if report["inside"] == 0:
            raise SoapwireError(". ".join(["The solid is empty", *self.warnings]))
        return True

    def progress(self) -> str:
        return self._process.progress() if self._process else "Done"

    def close(self) -> None:
        """Stops the command, and deletes the temporary folder with the output."""
        self._stop()
        self._temporary.cleanup()

    def _stop(self) -> None:
        if self._process:
            self._process.close()
            self._process = None

    def _plan(self, shapes: Sequence[Shape], operation: str) -> None:
        if operation == "SKETCH":
            drawn = [shape for shape in shapes if shape.strokes]
            sketch = Shape(drawn[0].name if len(drawn) == 1 else "The sketch",
                           [stroke for shape in drawn for stroke in shape.strokes])
            shapes = [sketch, *(Shape(shape.name, meshes=shape.meshes) for shape in shapes)]
        if operation in ("SKETCH", "UNION"):
            self._add_step("union", [file for shape in shapes for file in self._write(shape)], self.output.name)
        else:
            self._add_step(operation.lower(), [self._operand(shape) for shape in shapes], self.output.name)

    def _operand(self, shape: Shape) -> str:
        """Returns one file for a shape. Strokes and faces together need a project, which an earlier step writes."""
        files = self._write(shape)
        if len(files) == 1:
            return files[0]
        project = self._new_file(shape, ".soapwire")
        self._add_step("union", files, project)
        return project

    def _write(self, shape: Shape) -> list[str]:
        """Writes a shape's strokes and its meshes to a file each, since the command reads only one kind from a file."""
        files = []
        if shape.strokes:
            files.append(self._new_file(shape, ".obj"))
            write_obj(self._folder / files[-1], strokes=shape.strokes)
        if shape.meshes:
            files.append(self._new_file(shape, ".obj"))
            write_obj(self._folder / files[-1], meshes=shape.meshes)
        return files

    def _new_file(self, shape: Shape, extension: str) -> str:
        name = f"input{len(self._labels)}{extension}"
        self._labels[name] = shape.name
        return name

    def _add_step(self, boolean: str, inputs: Sequence[str], output: str) -> None:
        verb = [boolean, "--solidify"] if len(inputs) > 1 else ["solidify"]
        self._steps.append([self._command, *verb, *inputs, *self._flags, "--up=z", "--output", output])

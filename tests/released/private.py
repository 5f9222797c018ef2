"""All that these tests need from below `packviz`. When a module moves, only this file changes."""

from packviz.classroom.claims import _of_the_run, _of_the_step
from packviz.formats import json_writer
from packviz.formats.reader import File
from packviz.solver.run import Run
from packviz.solver.settings import Settings


def open_and_save(source, target):
    """Reads a file as the window does, with its settings, pins and bookmarks, and saves it."""
    file = File(source)
    json_writer.write(target, [file.document(index) for index in range(len(file))])


class Claims:
    """The figures that a lesson can claim about a run, by their names in a lesson."""

    def __init__(self, instance, algorithm, parameters):
        self._run = Run(instance, Settings(algorithm=algorithm, parameters=parameters))

    def of_the_run(self):
        return {name: str(value) for name, value in _of_the_run(self._run).items()}

    def of_a_step(self, step):
        return {name: str(value) for name, value in _of_the_step(self._run, step).items()}

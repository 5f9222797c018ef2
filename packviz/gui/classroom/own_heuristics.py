"""A student's own heuristic: starting one from the example, and loading one."""

import re
from pathlib import Path

from packviz.formats.text import write_bytes
from packviz.gui.files import Files
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.messages import Messages
from packviz.methods.plugins.source import EXAMPLES
from packviz.paths import RESOURCES
from packviz.solver.settings import DEFAULT_TIME_LIMIT, Settings


class OwnHeuristics:
    """Carries out the commands that load a heuristic from a Python file."""

    def __init__(self, document_model: DocumentModel, messages: Messages, files: Files) -> None:
        self._document_model = document_model
        self._messages = messages
        self._files = files

    def ask_and_load(self) -> None:
        title = "Load a heuristic (it is Python, and can do all that you can)"
        if path := self._files.ask_for_file(title, "Python (*.py)"):
            self.load(path)

    def ask_and_start(self, packs: str | None = None) -> None:
        """Saves an example heuristic under a name of the user's, and loads it.

        `packs` says which example. By default it is for the open problem, or else for rectangles.
        """
        packs = packs or self._document_model.problem.folder
        example = RESOURCES / "plugins" / EXAMPLES.get(packs, EXAMPLES["rectangles"])
        if path := self._files.ask_for_name("Save the example as", {".py": "Python"}, "my_rule"):
            title = re.sub(r"[\W_]+", " ", path.stem).capitalize()
            _, _, below_the_title = example.read_text("utf-8").partition("\n")
            text = f'"""{title}\n{below_the_title}'
            write_bytes(path, text.encode(errors="replace"))
            self.load(path)

    def load(self, path: Path) -> None:
        """Loads a heuristic, and chooses it if it can pack the open instance."""
        document_model = self._document_model
        plugin = document_model.add_plugin(path)
        is_its_problem = plugin.problem is document_model.problem
        if is_its_problem and plugin.refusal(document_model.instance) is None:
            # The heuristic gets a time limit, since its loop may be endless.
            seconds = document_model.settings.time_limit or DEFAULT_TIME_LIMIT
            document_model.set_settings(Settings(plugin.name, time_limit=seconds))
            how = "Press Space to watch it. After you change the file, Run reads it again."
        else:
            cuts = " with free cuts" if plugin.problem.folder == "rectangles" else ""
            how = f"It packs {plugin.problem.things}{cuts}, so open such an instance to choose it."
        self._messages.show(f"{plugin.title} is loaded from {path}. {how}")

"""Calling the `driftcache` program."""

import logging
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from importlib import metadata
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

BAD_INPUT = 2
log = logging.getLogger("driftcache")


class Error(ValueError):
    """Bad input, with the command line's message."""

    __module__ = "driftcache"

    @property
    def offers(self) -> list[dict[str, str]]:
        """The ways to read an ambiguous file, each as keywords to add to the call."""
        lines = re.findall(r"^    add: (.*)", str(self), re.MULTILINE)
        pairs = (re.findall(r"--(?:set )?([\w-]+)[ =](\S+)", line) for line in lines)
        return [{flag.replace("-", "_"): value for flag, value in it} for it in pairs]


@cache
def installed() -> Path:
    """The program from this package's own wheel. One on PATH could be of another release."""
    name = "driftcache.exe" if os.name == "nt" else "driftcache"
    # `pip install --target` moves it here, and records the place where it was before.
    moved = Path(__file__).parents[1] / "bin" / name
    recorded = [Path(it.locate()) for it in metadata.files("driftcache") or [] if it.name == name]
    for path in [moved, *recorded]:
        if path.is_file():
            return path
    raise FileNotFoundError("the driftcache program is missing: install the package again")


class Call:
    """A use of the program, with a folder for the files that go in and come out."""

    def __init__(self, folder: Path, told: set[str]) -> None:
        self.folder, self.told = folder, told
        self.notes: list[str] = []

    def file(self, name: str, content: bytes) -> Path:
        path = Path(mkdtemp(dir=self.folder), name)
        path.write_bytes(content)
        return path

    def execute(self, *arguments: str) -> str:
        """Returns what it prints."""
        program = os.environ.get("DRIFTCACHE_BIN") or installed()
        status = StatusLine()
        printed = self.folder / "printed"
        # Jupyter asks every program for colours.
        wishes = {"NO_COLOR": "1", "DRIFTCACHE_PROGRESS": "often" if status.is_seen else ""}
        with (
            printed.open("wb") as stdout,
            subprocess.Popen(
                [program, *arguments],
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                errors="replace",
                env=os.environ | wishes,
            ) as child,
        ):
            try:
                message = self._listen(child.stderr or [], status)
                child.wait()
            finally:
                # An interrupt may reach Python alone.
                child.kill()
                child.wait()
                status.clear()
        if child.returncode == BAD_INPUT:
            error = Error(message)
            for offer in error.offers:
                keywords = ", ".join(f'{key}="{value}"' for key, value in offer.items())
                error.add_note(f"In Python, add: {keywords}")
            raise error
        if child.returncode != 0:
            raise OSError(message or f"driftcache was stopped, with status {child.returncode}")
        return printed.read_text("utf-8")

    def _listen(self, lines: Iterable[str], status: "StatusLine") -> str:
        """Passes notes and progress on as they come, and returns the message of any error."""
        own_folder = re.compile(re.escape(str(self.folder)) + r"[/\\]\w+[/\\]")
        message: list[str] = []
        for whole in lines:
            line = own_folder.sub("", whole.rstrip())
            kind, _, words = line.partition(": ")
            if message or kind == "error":
                message.append(line if message else words)
            elif kind == "progress" and status.is_seen:
                status.show(line)
            else:
                if words not in self.told:
                    status.clear()
                    log.warning(line)
                if kind == "note":
                    self.notes.append(words)
                    self.told.add(words)
        return "\n".join(message)


@contextmanager
def calling(told: set[str] | None = None) -> Iterator[Call]:
    """Notes that are in `told` are not logged again, and new ones are added to it."""
    with TemporaryDirectory(prefix="driftcache-") as folder:
        yield Call(Path(folder), set() if told is None else told)


class StatusLine:
    """One line that changes, in a terminal or under a notebook's cell."""

    def __init__(self) -> None:
        is_terminal = sys.stderr is not None and sys.stderr.isatty()
        is_watched = is_terminal or "ipykernel" in sys.modules
        self.is_seen = is_watched and log.isEnabledFor(logging.WARNING)
        # A terminal cannot write over a line that has wrapped.
        self._room = shutil.get_terminal_size().columns - 1 if is_terminal else None
        self._width = 0

    def show(self, line: str) -> None:
        line = line[: self._room].ljust(self._width)
        self._width = len(line)
        print("\r" + line, end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
            self._width = 0

"""A scenario, and its live page."""

import base64
import gzip
import html
from dataclasses import dataclass, field

import pandas as pd

from . import _arguments, _frames
from ._arguments import Argument, File, Table, Value
from ._program import Call, calling

# A notebook keeps its outputs, so the page travels compressed.
UNPACK = """<!doctype html><script type="module">
const bytes = Uint8Array.from(atob("%s"), (letter) => letter.charCodeAt(0));
const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
const page = await new Response(stream).text();
document.open();
document.write(page);
document.close();
</script>"""
# Without allow-same-origin, the page cannot reach the notebook or its kernel.
FRAME = (
    '<iframe title="Driftcache" sandbox="allow-scripts allow-downloads allow-forms" '
    'allow="clipboard-write *; fullscreen *" style="width: 100%%; height: 720px; border: 0" '
    "srcdoc='%s'></iframe>"
)


@dataclass(frozen=True)
class Inputs:
    """What the program is told of a scenario."""

    name: str | None = None
    settings: dict[str, list[Argument]] = field(default_factory=dict)
    #: Shared with every scenario that is made from this one, so that a loop tells each note once.
    told: set[str] = field(default_factory=set)

    @staticmethod
    def of(scenario: "Scenario | File | None", **keywords: object) -> "Inputs":
        if isinstance(scenario, Scenario):
            base = scenario._inputs
        elif isinstance(scenario, pd.DataFrame):
            raise TypeError("give a DataFrame of contacts as trace=")
        else:
            base = Inputs(None if scenario is None else _arguments.scenario_name(scenario))
        return base.changed(**keywords)

    def changed(self, **keywords: object) -> "Inputs":
        changes = {key: it for key, it in _arguments.settings(keywords).items() if it}
        return Inputs(self.name, self.settings | changes, self.told)

    def words(self, call: Call) -> list[str]:
        name = [] if self.name is None else ["--", self.name]
        return [*_arguments.words(self.settings, call), *name]


class Scenario:
    """A scenario to run or to sweep. As a notebook cell's last value, it is the live page.

    It takes the arguments of `run`. The page adds 4 to 5 MB to the notebook, and holds the
    contacts and requests in use.
    """

    link: str
    """The part of the page's address from `#` on."""

    def __init__(
        self,
        scenario: "Scenario | File | None" = None,
        *,
        trace: Table | None = None,
        requests: Table | None = None,
        buffers: Table | None = None,
        policy: File | None = None,
        **settings: Value,
    ) -> None:
        self._inputs = Inputs.of(
            scenario, trace=trace, requests=requests, buffers=buffers, policy=policy, **settings
        )
        with calling(self._inputs.told) as call:
            self.link = call.execute("link", *self._inputs.words(call)).strip()

    @classmethod
    def _checked(cls, inputs: Inputs, link: str) -> "Scenario":
        scenario = cls.__new__(cls)
        scenario._inputs, scenario.link = inputs, link
        return scenario

    def __repr__(self) -> str:
        return f"Scenario({self.link!r})"

    def _repr_html_(self) -> str:
        with calling(self._inputs.told) as call:
            page = call.folder / "page.html"
            call.execute("export", f"--out={page}", *self._inputs.words(call))
            packed = gzip.compress(page.read_bytes(), compresslevel=6, mtime=0)
        return FRAME % html.escape(UNPACK % base64.b64encode(packed).decode())


def contacts(source: Table, **settings: Value) -> pd.DataFrame:
    """The contacts of a trace in any format that Driftcache reads, or of a preset or a link.

    The columns are `a`, `b`, `start_s` and `end_s`. The keywords are a scenario's settings, or the
    options for reading a file.
    """
    with calling() as call:
        if isinstance(source, pd.DataFrame):
            name = _arguments.place(_arguments.file("trace", source), call)
        else:
            name = _arguments.scenario_name(source)
        out = call.folder / "contacts.csv"
        options = _arguments.words(_arguments.settings(settings), call)
        call.execute("trace", f"--out={out}", *options, "--", name)
        return _frames.read(out)

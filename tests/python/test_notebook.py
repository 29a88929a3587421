import re

import nbformat
import psutil
from jupyter_client.manager import run_kernel
from nbclient import NotebookClient

from support import ENDLESS, ROOT, command

# The curves must be of the very runs that the sweep compared.
CHECK = """
assert [run.digest for run in runs] == list(sweep.runs.query("placement == 'Fill'").digest)
for line, (_, rows) in zip(axes.lines, sweep.runs.groupby("placement", sort=False), strict=True):
    answered = (rows.answered_ratio * rows.queries).sum() / rows.queries.sum()
    assert abs(line.get_ydata()[-1] - 100 * answered) < 1e-9
"""


def test_the_example_runs_and_shows_its_figures_and_the_page(folder):
    notebook = nbformat.read(ROOT / "python/example.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells), "clear its outputs"
    notebook.cells.append(nbformat.v4.new_code_cell(CHECK))
    NotebookClient(notebook).execute()
    shown = [it.get("data", {}) for cell in notebook.cells for it in cell.get("outputs", [])]
    assert sum("Fill" in it.get("image/svg+xml", "") for it in shown) == 1
    assert sum("image/png" in it for it in shown) == 1
    assert shown[-1]["text/html"].startswith("<iframe")
    assert list(folder.iterdir()) == []
    command("export", "--out=page.html")
    assert len(shown[-1]["text/html"]) < (folder / "page.html").stat().st_size * 2 / 3


def test_a_cell_shows_progress_and_stops_when_the_kernel_is_interrupted():
    with run_kernel() as client:
        kernel, shown = client.parent, ""
        client.execute(ENDLESS)
        while shown.count("\rprogress: ") < 3:
            message = client.get_iopub_msg()
            assert message["msg_type"] != "error", message
            shown += message["content"].get("text", "")
        [program] = psutil.Process(kernel.provisioner.pid).children()
        kernel.interrupt_kernel()
        while (message := client.get_iopub_msg())["msg_type"] != "error":
            pass
        assert message["content"]["ename"] == "KeyboardInterrupt"
        assert not program.is_running()


def test_the_manuals_examples_run():
    manual, names = (ROOT / "docs/python.md").read_text("utf-8"), {}
    exec("".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL)), names)
    assert names["again"].metrics.equals(names["result"].metrics)

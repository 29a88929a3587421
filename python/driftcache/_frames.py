"""DataFrames to the program's CSV, and back."""

import csv
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

TEXTS = ["a", "b", "node", "from", "to", "item", "event", "message", "detail", "digest"]
#: Whole numbers that some rows lack.
COUNTS = ["version", "request"]
#: On a calendar's clock, a request's time has more digits than a float. The frame's `attrs` keep
#: them under this column's name, so that its rows can be given back as the very same requests.
EXACT = "asked_s"


def write(frame: pd.DataFrame) -> bytes:
    """The same bytes on every system, since a link names a file by its hash."""
    if EXACT in frame and EXACT in frame.attrs:
        exact = {float(it): it for it in frame.attrs[EXACT].split()}
        frame = frame.assign(**{EXACT: [exact.get(it, it) for it in frame[EXACT]]})
    index = frame.index
    if index.name is None and isinstance(index, pd.DatetimeIndex | pd.TimedeltaIndex):
        index = index.rename("time")
    levels = [index.get_level_values(at) for at in range(index.nlevels)]
    named = [(it.name, it) for it in levels if it.name is not None and it.name not in frame]
    columns = [_plain(str(name), values) for name, values in [*named, *frame.items()]]
    table = pd.DataFrame({at: values for at, (_, values) in enumerate(columns)})
    # Numbers are the labels of a table that was read with no header.
    has_header = not pd.api.types.is_integer_dtype(frame.columns)
    header = [name for name, _ in columns] if has_header else False
    # Quotes keep an id such as "#7" from being taken for a comment.
    text = table.to_csv(
        header=header, index=False, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n"
    )
    return text.encode()


def _plain(name: str, column: Any) -> "tuple[str, pd.Series[Any]]":
    """Lengths of time become seconds, and dates take one form, in UTC."""
    values: Any = pd.Series(column).reset_index(drop=True)
    if isinstance(values.dtype, pd.CategoricalDtype):
        values = values.astype(object)
    values = values.infer_objects()
    if values.dtype.kind == "m":
        unitless = re.sub(r"_(ns|us|ms|s|min|h|d)$", "", name)
        return f"{unitless}_s", values / pd.Timedelta(seconds=1)
    if values.dtype.kind == "M":
        moments = values.dt.tz_convert(None) if values.dt.tz else values
        dates = np.datetime_as_string(moments.dt.round("ms").to_numpy(), unit="ms")
        return name, pd.Series(dates).mask(values.isna())
    return name, values


def read(path: Path, texts: Iterable[str] = ()) -> pd.DataFrame:
    """Names stay text, even "007" and "NA". Numbers keep the last bit, which pandas 2 can lose."""
    frame = pd.read_csv(path, dtype=str, keep_default_na=False, na_values=[""])
    rounded = [it for it in frame.get(EXACT, []) if "." in it and repr(float(it)) != it]
    for name, cells in frame.items():
        if name in [*TEXTS, *texts]:
            # The program puts a space before what a spreadsheet would take for a formula.
            frame[name] = cells.str.removeprefix(" ")
        else:
            frame[name] = _numbers(str(name), cells)
    if rounded:
        # One string, since pandas copies `attrs` deeply at every step.
        frame.attrs[EXACT] = " ".join(rounded)
    return frame


def _numbers(name: str, cells: "pd.Series[str]") -> "pd.Series[Any]":
    try:
        numbers = cells.astype(float)
    except ValueError:
        return cells
    if name in COUNTS:
        return numbers.astype("Int64")
    is_whole = not name.endswith("_s") and (numbers % 1 == 0).all()
    return numbers.astype("int64") if is_whole else numbers

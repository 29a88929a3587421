"""Python's values as the program's arguments."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from . import _frames
from ._program import Call

File: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = File | pd.DataFrame
Value: TypeAlias = "str | float | timedelta | np.generic | Iterable[Value] | None"

TABLES = ["trace", "requests", "buffers"]
#: Keys that are given once for each of their values.
REPEATED = ["do", "draw"]


@dataclass(frozen=True)
class Content:
    """A file that exists only while the program runs."""

    name: str
    data: bytes


Argument: TypeAlias = tuple[str, str | Content]


def is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def listed(value: object) -> list[object]:
    return list(value) if isinstance(value, Iterable) and is_list(value) else [value]


def text(value: object) -> str:
    """A value as one would type it."""
    if isinstance(value, bool | np.bool_):
        return "on" if value else "off"
    if isinstance(value, timedelta | np.timedelta64):
        return f"{pd.Timedelta(value).total_seconds()}s"
    return ",".join(map(text, listed(value))) if is_list(value) else str(value)


def is_source(policy: object) -> bool:
    return isinstance(policy, str) and any(sign in policy for sign in ["fn ", "{", "\n"])


def file(key: str, value: object) -> str | Content:
    """A table or a policy. Its path is made absolute, so that it outlasts a change of folder."""
    if key in TABLES and isinstance(value, pd.DataFrame):
        return Content(f"{key}.csv", _frames.write(value))
    if key == "policy" and is_source(value):
        return Content("policy.rhai", str(value).encode())
    if isinstance(value, str | os.PathLike):
        return str(Path(value).expanduser().absolute())
    other = "its text" if key == "policy" else "a pandas DataFrame"
    raise TypeError(f"{key} must be a path or {other}, not {type(value).__name__}")


def scenario_name(scenario: File) -> str:
    """As on the command line, a bare word is a preset even if a file has that name."""
    name = os.path.expanduser(scenario)
    is_bare = set(name).isdisjoint("./\\")
    is_file = not isinstance(scenario, str) or (not is_bare and os.path.isfile(name))
    return os.path.abspath(name) if is_file else name


def setting(key: str, value: object) -> list[Argument]:
    if value is None:
        return []
    if key in [*TABLES, "policy"]:
        return [(f"--{key}=", file(key, value))]
    if key == "columns":
        return [("--columns=", text(value))]
    if isinstance(value, Mapping):
        return [it for part in value for it in setting(f"{key}.{part}", value[part])]
    return [(f"--set={key}=", text(it)) for it in (listed(value) if key in REPEATED else [value])]


def settings(keywords: Mapping[str, object]) -> dict[str, list[Argument]]:
    """By key. `lambda_` stands for `lambda`, which Python keeps for itself."""
    keys = {keyword: keyword.removesuffix("_") for keyword in keywords}
    return {key: setting(key, keywords[keyword]) for keyword, key in keys.items()}


def place(value: str | Content, call: Call) -> str:
    return value if isinstance(value, str) else str(call.file(value.name, value.data))


def words(settings: Mapping[str, list[Argument]], call: Call) -> list[str]:
    return [flag + place(value, call) for it in settings.values() for flag, value in it]


def flags(**options: object) -> Iterator[str]:
    """The options of a command itself, such as `threads=2`."""
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if value is True:
            yield flag
        elif value is not None and value is not False:
            yield f"{flag}={value}"

"""Lets a worker process run one version of a plug-in, whatever is on the disk by then."""

import importlib
import json
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path
from types import CodeType, ModuleType
from typing import NoReturn

from klsf_core.algorithms.declaring.parameters import OneOf, Parameter
from klsf_core.algorithms.plugins.loading import BUILT_IN, Plugin, load_inherited_plugins, run_code
from klsf_core.algorithms.plugins.source import PluginCode
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.errors import InputError

_added_folders: set[str] = set()  # those that loading a plug-in has put on `sys.path`


class _KeptLoader(SourceFileLoader):
    """Loads a module from kept text. Python's cache could miss an edit within the same second."""

    source = b""

    def get_code(self, fullname: str) -> CodeType:
        return compile(self.source, self.path, "exec", dont_inherit=True)


class _KeptFinder:
    """Makes `import` take the modules beside a plug-in from one version of its code."""

    def __init__(self, code: PluginCode) -> None:
        self.code, self.has_loaded = code, False
        self.imported: list[str] = []

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        place = self.code.path.parent.joinpath(*name.split("."))
        for file in (place / "__init__.py", place.with_suffix(".py")):
            if (source := self.code.sources.get(file)) is None:
                continue
            usual = PathFinder.find_spec(name, path)
            if usual and usual.origin and not Path(usual.origin).is_relative_to(place.parent):
                return None  # a module beside the plug-in must not hide a library
            if usual and usual.origin and "site-packages" in Path(usual.origin).parts:
                return None  # nor one in a virtual environment inside the plug-in's folder
            loader = _KeptLoader(name, str(file))
            loader.source = source
            self.imported.append(name)
            return spec_from_file_location(name, file, loader=loader)
        return None


def use_version(code: PluginCode) -> None:
    """Make this version the only plug-in of this process. Raise `InputError` if it cannot load."""
    for earlier in [each for each in sys.meta_path if isinstance(each, _KeptFinder)]:
        if earlier.code == code and earlier.has_loaded:
            return
        sys.meta_path.remove(earlier)
        sys.path[:] = [each for each in sys.path if each not in _added_folders]
        for name in earlier.imported:
            sys.modules.pop(name, None)
    if (folder := str(code.path.parent)) not in sys.path:
        _added_folders.add(folder)
    ALGORITHMS.clear()
    ALGORITHMS.update(BUILT_IN)
    importlib.invalidate_caches()
    sys.meta_path.insert(sys.meta_path.index(PathFinder), finder := _KeptFinder(code))
    run_code(code)
    finder.has_loaded = True


@cache
def use_inherited() -> None:
    """Load the plug-ins that the environment names, once. This is for a job that brings no code."""
    load_inherited_plugins()


def declarations() -> Iterator[list[Plugin]]:
    """Yield this process's plug-ins without their functions, so that they can go to the server."""
    yield [
        replace(each, run=_refuse_to_run, parameters=tuple(map(_plain, each.parameters)))
        for each in ALGORITHMS.values()
        if isinstance(each, Plugin)
    ]


def _plain(parameter: Parameter) -> Parameter:
    """Return the parameter with values of plain types. The server lacks the plug-in's classes."""
    if isinstance(parameter, OneOf):
        parameter = replace(parameter, options=json.loads(json.dumps(parameter.options)))
    return replace(parameter, default=json.loads(json.dumps(parameter.default)))


def _refuse_to_run(*_: object, **__: object) -> NoReturn:
    raise InputError("In the app, a plug-in can run only in a worker process.")

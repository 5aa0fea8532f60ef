"""Lets a worker process run one version of a plug-in, whatever is on the disk by then."""

import importlib
import json
import sys
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path
from types import CodeType, ModuleType
from typing import NamedTuple, NoReturn

from klsf_core.algorithms.declaring.parameters import OneOf, Parameter
from klsf_core.algorithms.plugins.loading import BUILT_IN, Plugin, load_inherited_plugins, run_code
from klsf_core.algorithms.plugins.marking_parts import user_parts
from klsf_core.algorithms.plugins.source import PluginCode
from klsf_core.algorithms.plugins.user_parts import UserPart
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


def use_version(codes: Sequence[PluginCode]) -> None:
    """Make these versions the only plug-ins of this process. Raise `InputError` if one fails."""
    earlier = [each for each in sys.meta_path if isinstance(each, _KeptFinder)]
    if [each.code for each in earlier if each.has_loaded] == list(codes) and earlier[-1].has_loaded:
        return
    sys.path[:] = [each for each in sys.path if each not in _added_folders]
    for finder in earlier:
        sys.meta_path.remove(finder)
        for name in finder.imported:
            sys.modules.pop(name, None)
    ALGORITHMS.clear()
    ALGORITHMS.update(BUILT_IN)
    importlib.invalidate_caches()
    for code in codes:
        if (folder := str(code.path.parent)) not in sys.path:
            _added_folders.add(folder)
        sys.meta_path.insert(sys.meta_path.index(PathFinder), finder := _KeptFinder(code))
        run_code(code)
        finder.has_loaded = True


@cache
def use_inherited() -> None:
    """Load the plug-ins that the environment names, once. This is for a job that brings no code."""
    load_inherited_plugins()


class Declarations(NamedTuple):
    """What a plug-in's file declares, without its functions."""

    plugins: tuple[Plugin, ...]
    parts: tuple[UserPart, ...]


def declarations() -> Iterator[Declarations]:
    """Yield what this process has loaded, in a form that can go to the server."""
    plugins = tuple(
        replace(each, run=_refuse_to_run, parameters=tuple(map(_plain, each.parameters)))
        for each in ALGORITHMS.values()
        if isinstance(each, Plugin)
    )
    yield Declarations(plugins, tuple(map(_without_function, user_parts())))


def _without_function(part: UserPart) -> UserPart:
    bare = copy(part)
    bare.function = _refuse_to_run
    bare.parameters = tuple(map(_plain, part.parameters))
    bare.own_parameters = tuple(map(_plain, part.own_parameters))
    return bare


def _plain(parameter: Parameter) -> Parameter:
    """Return the parameter with values of plain types. The server lacks the plug-in's classes."""
    if isinstance(parameter, OneOf):
        parameter = replace(parameter, options=json.loads(json.dumps(parameter.options)))
    return replace(parameter, default=json.loads(json.dumps(parameter.default)))


def _refuse_to_run(*_: object, **__: object) -> NoReturn:
    raise InputError("In the app, a plug-in can run only in a worker process.")

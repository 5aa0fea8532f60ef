"""Finds the tables of a GTFS feed in its zip file, and reads them however they were saved."""

import codecs
from collections.abc import Iterator
from pathlib import PurePosixPath

import numpy as np
import pandas as pd

from klsf_core.errors import InputError, quoted
from klsf_core.formats.archives import feed_folders, files_in, open_zip
from klsf_core.formats.text import marked_encoding
from klsf_core.problem.limits import MAX_BYTES, MAX_FEED_BYTES
from klsf_core.words import listed

# The columns that each file must have, with its own id first, and those that klsf uses if it can.
_FILES = {
    "stop_times.txt": (("trip_id", "stop_id", "stop_sequence"), ("pickup_type", "drop_off_type")),
    "trips.txt": (("trip_id", "route_id"), ()),
    "routes.txt": (("route_id",), ("route_short_name", "route_long_name", "route_color")),
    "stops.txt": (("stop_id",), ("stop_name", "stop_lat", "stop_lon", "parent_station")),
}
_IDS = ("trip_id", "stop_id", "route_id", "parent_station")
_ROWS_AT_ONCE, _BYTES_AT_ONCE = 250_000, 2**20


def refuse_lone_table(titles: list[str]) -> None:
    """Raise InputError if these are the titles of a stop_times.txt without the rest of its feed."""
    if set(_FILES["stop_times.txt"][0]) <= set(titles) and "route" not in " ".join(titles):
        raise InputError(
            "This is the stop_times.txt of a GTFS feed. It does not say which route each trip "
            "belongs to. Give the whole zip file, with trips.txt, routes.txt and stops.txt."
        )


class Feed:
    """The feed in a zip file. Feeds in folders beside each other are read together, as one."""

    def __init__(self, data: bytes, notes: list[str]) -> None:
        self._archive, self._notes = open_zip(data), notes
        self._files = files_in(self._archive)
        first, *others = feed_folders(data)
        if missing := self._missing_in(first):
            raise InputError(f"This GTFS feed lacks {listed(missing)}.")
        beside = [each for each in others if len(each.parts) == len(first.parts)]
        self._folders = [first, *(each for each in beside if not self._missing_in(each))]
        if len(self._folders) > 1:
            notes.append(
                f"Read the feeds in {_named(self._folders)} together. Each feed has stops of its "
                "own, so no edge joins two feeds."
            )
        if ignored := [each for each in others if each not in self._folders]:
            notes.append(f"Ignored the other GTFS files in {_named(ignored)}.")

    def table(self, file: str) -> pd.DataFrame:
        """Return a whole file, indexed by its ids."""
        rows, key = pd.concat(self.chunks(file)), _FILES[file][0][0]
        # A blank row is left out, or every empty parent would refer to it.
        return rows[rows[key] != ""].drop_duplicates(key).set_index(key)

    def chunks(self, file: str) -> Iterator[pd.DataFrame]:
        """Yield a file's rows in parts, with every value as trimmed text."""
        limit = MAX_FEED_BYTES if file == "stop_times.txt" else MAX_BYTES
        if sum(self._files[folder / file].file_size for folder in self._folders) > limit:
            raise InputError(f"The feed's {file} is larger than the limit of {limit >> 20:,} MB.")
        try:
            for folder in self._folders:
                yield from self._chunks_in(folder / file)
        except InputError:
            raise
        except Exception as error:  # pandas, zipfile and each decompressor have errors of their own
            raise InputError(f"The feed's {file} can't be read: {error}.") from None

    def _missing_in(self, folder: PurePosixPath) -> list[str]:
        return [file for file in _FILES if folder / file not in self._files]

    def _chunks_in(self, path: PurePosixPath) -> Iterator[pd.DataFrame]:
        needed, optional = _FILES[path.name]
        prefix = f"{path.parent}/" if len(self._folders) > 1 else ""  # two feeds may share an id
        with self._archive.open(self._files[path]) as file:
            start = file.read(400)
            file.seek(0)
            for chunk in pd.read_csv(
                file,
                sep=max(",;\t", key=lambda mark: start.split(b"\n")[0].count(mark.encode())),
                usecols=lambda title: str(title).strip() in (*needed, *optional),
                dtype=object,
                na_filter=False,
                index_col=False,
                skipinitialspace=True,
                encoding=marked_encoding(start) or self._unmarked_encoding(path),
                encoding_errors="replace",
                chunksize=_ROWS_AT_ONCE,
            ):
                chunk = chunk.rename(columns=str.strip)
                if missing := [title for title in needed if title not in chunk]:
                    raise InputError(f"The feed's {path.name} has no column {listed(missing)}.")
                for title in chunk:
                    chunk[title] = _trimmed(chunk[title], prefix if title in _IDS else "")
                yield chunk.reindex(columns=[*needed, *optional], fill_value="")

    def _unmarked_encoding(self, path: PurePosixPath) -> str:
        """Return UTF-8, unless the first letter that is not ASCII shows Windows-1252."""
        with self._archive.open(self._files[path]) as file:
            while (block := file.read(_BYTES_AT_ONCE)) and block.isascii():
                pass
            try:
                codecs.utf_8_decode(block + file.read(3), "strict", False)
            except UnicodeDecodeError as error:
                if block[: error.start].isascii():
                    self._notes.append(f"{path} is not UTF-8, so it was read as Windows-1252.")
                    return "cp1252"
        return "utf-8"


def _trimmed(cells: "pd.Series[str]", prefix: str) -> "pd.Series[str]":
    """Remove spaces around each cell, and put `prefix` before each that is not empty."""
    codes, values = pd.factorize(cells)  # millions of cells hold only a few different values
    texts = [text and prefix + text for text in map(str.strip, values.tolist())]
    return pd.Series(np.array(texts, object)[codes], cells.index, dtype=object)


def _named(folders: list[PurePosixPath]) -> str:
    return listed([quoted(str(each)) for each in folders], 3)

"""Reads a GTFS feed, the zip file in which transport companies publish their timetables.

Each route is a label. Stops that follow each other on one of its trips are joined by an edge.
The format is specified at gtfs.org.
"""

import io
import zipfile
from collections import Counter
from collections.abc import Iterator
from pathlib import PurePosixPath

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from klsf_core.errors import InputError, quoted
from klsf_core.formats.archives import feed_folder
from klsf_core.formats.input_notes import with_input_notes
from klsf_core.problem.instance import Instance, build_instance, caption_vertices, place_vertices
from klsf_core.problem.label_colours import colour_labels, hex_colour
from klsf_core.problem.limits import MAX_BYTES, MAX_FEED_BYTES, MAX_STOP_TIMES, check_size
from klsf_core.words import counted, listed

# The columns that each file must have, and those that klsf uses if they are there.
_FILES = {
    "stop_times.txt": (("trip_id", "stop_id", "stop_sequence"), ()),
    "trips.txt": (("trip_id", "route_id"), ()),
    "routes.txt": (("route_id",), ("route_short_name", "route_long_name", "route_color")),
    "stops.txt": (("stop_id",), ("stop_name", "stop_lat", "stop_lon", "parent_station")),
}
_ROWS_AT_ONCE = 250_000


def refuse_lone_table(titles: list[str]) -> None:
    """Raise InputError if these are the titles of a stop_times.txt without the rest of its feed."""
    if set(_FILES["stop_times.txt"][0]) <= set(titles) and "route" not in " ".join(titles):
        raise InputError(
            "This is the stop_times.txt of a GTFS feed. It does not say which route each trip "
            "belongs to. Give the whole zip file, with trips.txt, routes.txt and stops.txt."
        )


def read_feed(data: bytes, name: str) -> Instance:
    """Build an instance from the bytes of a feed's zip file."""
    archive, folder = zipfile.ZipFile(io.BytesIO(data)), feed_folder(data) or PurePosixPath()
    if missing := [file for file in _FILES if str(folder / file) not in archive.namelist()]:
        raise InputError(f"This GTFS feed lacks {listed(missing)}.")
    stops, routes, trips = (
        _by_id(pd.concat(_chunks(archive, folder / file)), key)
        for file, key in (
            ("stops.txt", "stop_id"),
            ("routes.txt", "route_id"),
            ("trips.txt", "trip_id"),
        )
    )
    notes = ["Read a GTFS feed. Each route is a label, and joins the stops that follow each other."]
    trip, stop = _visits(_chunks(archive, folder / "stop_times.txt"), trips, stops, notes)
    station = _stations(stops)[stop]
    if merged := len(np.unique(stop[station != stop])):
        notes.append(f"Merged {counted(merged, 'platform')} into the stations that they belong to.")
    route = _places(routes, trips["route_id"], "trips.txt", "routes.txt")[trip]
    is_step = (trip[1:] == trip[:-1]) & (station[1:] != station[:-1])
    u, v = station[:-1][is_step], station[1:][is_step]
    steps = pd.DataFrame(
        {"u": np.minimum(u, v), "v": np.maximum(u, v), "route": route[1:][is_step]}
    )
    edges = steps.drop_duplicates().to_numpy(copy=True)
    if not len(edges):
        raise InputError("No trip in this GTFS feed has two stops, so the graph has no edges.")
    used_stops, ends = np.unique(edges[:, :2], return_inverse=True)
    used_routes, edges[:, 2] = np.unique(edges[:, 2], return_inverse=True)
    edges[:, :2] = ends.reshape(-1, 2)
    check_size(len(used_stops), len(used_routes), len(edges))
    stops, routes = stops.iloc[used_stops], routes.iloc[used_routes]
    labels, colours = _route_names(routes), _route_colours(routes, notes)
    instance = build_instance(list(stops.index), labels, edges, name=name, notes=notes)
    return with_input_notes(_with_map(colour_labels(instance, labels, colours), stops))


def _by_id(rows: pd.DataFrame, key: str) -> pd.DataFrame:
    """Index rows by their id. A blank row is left out, or every empty parent would refer to it."""
    return rows[rows[key] != ""].drop_duplicates(key).set_index(key)


def _chunks(archive: zipfile.ZipFile, path: PurePosixPath) -> Iterator[pd.DataFrame]:
    """Yield a file's rows in parts, with every value as text."""
    needed, optional = _FILES[path.name]
    limit = MAX_FEED_BYTES if path.name == "stop_times.txt" else MAX_BYTES
    if archive.getinfo(str(path)).file_size > limit:
        raise InputError(f"The feed's {path.name} is larger than the limit of {limit >> 20:,} MB.")
    try:
        with archive.open(str(path)) as file:
            for chunk in pd.read_csv(
                file,
                usecols=lambda title: str(title).strip() in (*needed, *optional),
                dtype=object,
                na_filter=False,
                index_col=False,
                skipinitialspace=True,
                encoding_errors="replace",
                chunksize=_ROWS_AT_ONCE,
            ):
                chunk = chunk.rename(columns=str.strip)
                if missing := [title for title in needed if title not in chunk]:
                    raise InputError(f"The feed's {path.name} has no column {listed(missing)}.")
                yield chunk.reindex(columns=[*needed, *optional], fill_value="")
    except InputError:
        raise
    except Exception as error:  # pandas, zipfile and each decompressor have errors of their own
        raise InputError(f"The feed's {path.name} can't be read: {error}.") from None


def _places(table: pd.DataFrame, ids: "pd.Series[str]", user: str, owner: str) -> NDArray[np.int32]:
    """Return the row of `table` that each id names."""
    places = table.index.get_indexer(pd.Index(ids))
    if (places < 0).any():
        unknown = quoted(ids.iloc[int(places.argmin())])
        raise InputError(f"The feed's {user} has the {ids.name} {unknown}, which {owner} lacks.")
    return places.astype(np.int32)


def _visits(
    chunks: Iterator[pd.DataFrame], trips: pd.DataFrame, stops: pd.DataFrame, notes: list[str]
) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """Return the trip and the stop of each stop time, sorted by trip and then by order."""
    trip_parts, stop_parts, order_parts, total = [], [], [], 0
    for chunk in chunks:
        if (total := total + len(chunk)) > MAX_STOP_TIMES:
            raise InputError(f"Too many stop times: the limit is {MAX_STOP_TIMES:,}.")
        chunk = chunk[chunk["stop_id"] != ""]  # a bus on demand serves an area, not a stop
        order = pd.to_numeric(chunk["stop_sequence"], errors="coerce").to_numpy(float)
        if np.isnan(order).any():
            wrong = quoted(chunk["stop_sequence"].iloc[int(np.isnan(order).argmax())])
            raise InputError(
                f"In the feed's stop_times.txt, stop_sequence {wrong} is not a number."
            )
        order_parts.append(order)
        trip_parts.append(_places(trips, chunk["trip_id"], "stop_times.txt", "trips.txt"))
        stop_parts.append(_places(stops, chunk["stop_id"], "stop_times.txt", "stops.txt"))
    trip, stop = np.concatenate(trip_parts), np.concatenate(stop_parts)
    if dropped := total - len(trip):
        notes.append(f"Dropped {counted(dropped, 'stop time')} with no stop_id.")
    in_order = np.lexsort((np.concatenate(order_parts), trip))
    return trip[in_order], stop[in_order]


def _stations(stops: pd.DataFrame) -> NDArray[np.int32]:
    """Return the row of each stop's station. A stop with no parent is its own station."""
    parent = stops.index.get_indexer(pd.Index(stops["parent_station"]))
    parent = np.where(parent < 0, np.arange(len(stops)), parent)
    stations: NDArray[np.int32] = parent[parent].astype(np.int32)  # a platform may have parts
    return stations


def _route_names(routes: pd.DataFrame) -> list[str]:
    """Name each route as its passengers do. Routes with the same name also get their id."""
    rows = routes[["route_short_name", "route_long_name"]].itertuples()
    names = [short.strip() or long.strip() or route for route, short, long in rows]
    uses = Counter(names)
    return [
        name if uses[name] == 1 else f"{name} ({route})"
        for name, route in zip(names, routes.index, strict=True)
    ]


def _route_colours(routes: pd.DataFrame, notes: list[str]) -> list[str]:
    """Return each route's colour as the feed writes it, and note those that are not colours."""
    colours = [str(colour).strip() for colour in routes["route_color"]]
    if bad := [colour for colour in colours if colour and not hex_colour(colour)]:
        notes.append(
            f"Ignored the route_color of {counted(len(bad), 'route')}, such as {quoted(bad[0])}. "
            "A colour has six hexadecimal digits, such as 0055AA."
        )
    return colours


def _with_map(instance: Instance, stops: pd.DataFrame) -> Instance:
    names = {str(stop): name for stop, name in stops["stop_name"].items() if name}
    instance = caption_vertices(instance, names)
    known = stops[["stop_lon", "stop_lat"]].apply(pd.to_numeric, errors="coerce").dropna()
    places = {stop: (x, y) for stop, x, y in known.itertuples()}
    return place_vertices(instance, places, geographic=True) if places else instance

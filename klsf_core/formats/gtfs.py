"""Reads a GTFS feed, the zip file in which transport companies publish their timetables.

Each route is a label. Stops that follow each other on one of its trips are joined by an edge.
The format is specified at gtfs.org.
"""

from collections import Counter

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.spatial import KDTree

from klsf_core.errors import InputError, quoted
from klsf_core.formats.gtfs_files import Feed
from klsf_core.formats.input_notes import with_input_notes
from klsf_core.problem.instance import Instance, build_instance, caption_vertices, place_vertices
from klsf_core.problem.label_colours import colour_labels, hex_colour
from klsf_core.problem.limits import MAX_STOP_TIMES, check_size
from klsf_core.words import counted, listed

Indices = NDArray[np.int32]

_METRES_PER_DEGREE = 111_000
_STREET_METRES, _STATION_METRES = 50, 500


def read_feed(data: bytes, name: str) -> Instance:
    """Build an instance from the bytes of a feed's zip file."""
    notes = ["Read a GTFS feed. Each route is a label, and joins the stops that follow each other."]
    feed = Feed(data, notes)
    stops = _with_missing_stations(_with_coordinates(feed.table("stops.txt")))
    routes, trips = feed.table("routes.txt"), feed.table("trips.txt")
    route_of_trip = _rows_named(routes, trips["route_id"])
    trip, stop = _visits(feed, trips, stops, notes)
    is_routed = route_of_trip[trip] >= 0
    _note_unknown(trips["route_id"].iloc[trip[~is_routed]], "routes.txt", len(trip), notes)
    trip, stop = trip[is_routed], stop[is_routed]
    station_of_stop = _stations(stops)
    station = station_of_stop[stop]
    if merged := len(np.unique(stop[station != stop])):
        notes.append(f"Merged {counted(merged, 'platform')} into the stations that they belong to.")
    edges = _hops(trip, station, route_of_trip[trip])
    used_stops, ends = np.unique(edges[:, :2], return_inverse=True)
    used_routes, edges[:, 2] = np.unique(edges[:, 2], return_inverse=True)
    edges[:, :2] = ends.reshape(-1, 2)
    check_size(len(used_stops), len(used_routes), len(edges))
    idle_stops = stops.iloc[np.setdiff1d(station_of_stop, used_stops)]
    _note_unserved("stop", _stop_names(idle_stops), notes)
    _note_unserved("route", _route_names(routes.drop(routes.index[used_routes])), notes)
    is_plain_stop = ~stops.index.isin(stops["parent_station"])
    _note_street_sides(stops.iloc[used_stops[is_plain_stop[used_stops]]], notes)
    stops, routes = stops.iloc[used_stops], routes.iloc[used_routes]
    labels, colours = _route_names(routes), _route_colours(routes, notes)
    instance = build_instance(list(stops.index), labels, edges, name=name, notes=notes)
    return with_input_notes(_with_map(colour_labels(instance, labels, colours), stops))


def _rows_named(table: pd.DataFrame, ids: "pd.Series[str]") -> Indices:
    """Return the row of `table` that each id names, or -1 if there is none."""
    return table.index.get_indexer(pd.Index(ids)).astype(np.int32)


def _visits(
    feed: Feed, trips: pd.DataFrame, stops: pd.DataFrame, notes: list[str]
) -> tuple[Indices, Indices]:
    """Return the trip and the stop of each stop time, sorted by trip and then by order."""
    parts, unknown_trips, unknown_stops, total, on_demand, passing = [], [], [], 0, 0, 0
    for chunk in feed.chunks("stop_times.txt"):
        if (total := total + len(chunk)) > MAX_STOP_TIMES:
            raise InputError(f"Too many stop times: the limit is {MAX_STOP_TIMES:,}.")
        has_stop = chunk["stop_id"] != ""  # a bus on demand serves an area, not a stop
        passes = has_stop & (chunk["pickup_type"] == "1") & (chunk["drop_off_type"] == "1")
        on_demand, passing = on_demand + (~has_stop).sum(), passing + passes.sum()
        chunk = chunk[has_stop & ~passes]
        order = pd.to_numeric(chunk["stop_sequence"], errors="coerce").to_numpy(float)
        if np.isnan(order).any():
            wrong = quoted(chunk["stop_sequence"].iloc[int(np.isnan(order).argmax())])
            raise InputError(
                f"In the feed's stop_times.txt, stop_sequence {wrong} is not a number."
            )
        trip, stop = _rows_named(trips, chunk["trip_id"]), _rows_named(stops, chunk["stop_id"])
        unknown_trips.append(chunk["trip_id"][trip < 0])
        unknown_stops.append(chunk["stop_id"][(stop < 0) & (trip >= 0)])
        is_known = (trip >= 0) & (stop >= 0)
        parts.append((order[is_known], trip[is_known], stop[is_known]))
    _note_unknown(pd.concat(unknown_trips), "trips.txt", total, notes)
    _note_unknown(pd.concat(unknown_stops), "stops.txt", total, notes)
    if on_demand:
        notes.append(f"Dropped {counted(on_demand, 'stop time')} with no stop_id.")
    if passing:
        notes.append(f"Left out {counted(passing, 'stop time')} where nobody may get on or off.")
    order, trip, stop = map(np.concatenate, zip(*parts, strict=True))
    in_order = np.lexsort((order, trip))
    return trip[in_order], stop[in_order]


def _hops(trip: Indices, station: Indices, route: Indices) -> Indices:
    """Return one row (u, v, route) for each two stations that follow each other on a trip."""
    is_hop = (trip[1:] == trip[:-1]) & (station[1:] != station[:-1])
    if not is_hop.any():
        raise InputError("No trip in this GTFS feed has two stops, so the graph has no edges.")
    u, v = station[:-1][is_hop], station[1:][is_hop]
    hops = pd.DataFrame({"u": np.minimum(u, v), "v": np.maximum(u, v), "route": route[1:][is_hop]})
    return hops.drop_duplicates().to_numpy(copy=True)


def _note_unknown(ids: "pd.Series[str]", owner: str, total: int, notes: list[str]) -> None:
    """Note the stop times whose id `owner` lacks. If they are most of all, refuse the feed."""
    if ids.empty:
        return
    rows, cause = counted(len(ids), "stop time"), f"{ids.name} that {owner} lacks"
    if 2 * len(ids) > total:
        raise InputError(f"Most stop times have a {cause}, such as {quoted(ids.iloc[0])}.")
    notes.append(f"Dropped {rows} with a {cause}, such as {quoted(ids.iloc[0])}.")


def _note_unserved(noun: str, names: list[str], notes: list[str]) -> None:
    if names:
        examples = listed([quoted(name) for name in names], 2)
        notes.append(f"Left out {counted(len(names), noun)} that no trip serves: {examples}.")


def _note_street_sides(stops: pd.DataFrame, notes: list[str]) -> None:
    """Note the stops that seem to be one place, though no station joins them."""
    is_twin = stops["stop_name"].duplicated(keep=False) & (stops["stop_name"] != "")
    if len(points := _in_metres(stops).dropna()) > 1:
        nearest = np.ravel(KDTree(points).query(points, k=[2])[0])  # the very nearest is itself
        is_twin[points.index] = (nearest <= _STREET_METRES) | (
            is_twin[points.index] & (nearest <= _STATION_METRES)
        )
    if twins := _stop_names(stops[is_twin]):
        notes.append(
            f"{len(twins):,} stops, such as {quoted(twins[0])}, seem to share their place with "
            "another stop, as on the two sides of a street. No parent station joins them, so they "
            "stay separate vertices. That can make Comp higher."
        )


def _with_coordinates(stops: pd.DataFrame) -> pd.DataFrame:
    """Add the columns x and y, in degrees. They are NaN where the position is unknown."""
    x, y = (
        pd.to_numeric(stops[title].str.replace(",", "."), errors="coerce").astype(float)
        for title in ("stop_lon", "stop_lat")
    )
    is_known = (x.abs() <= 360) & (y.abs() <= 90) & ((x != 0) | (y != 0))
    return stops.assign(x=x.where(is_known), y=y.where(is_known))


def _in_metres(stops: pd.DataFrame) -> pd.DataFrame:
    east = stops["x"] * np.cos(np.radians(stops["y"].mean()))
    return stops[["x", "y"]].assign(x=east) * _METRES_PER_DEGREE


def _with_missing_stations(stops: pd.DataFrame) -> pd.DataFrame:
    """Add a row for each parent station that has none, if several platforms name it.

    Some feeds write 0 or NULL for no parent. So the platforms must be close, or have one name.
    """
    parents = stops["parent_station"]
    orphans = stops[(parents != "") & ~parents.isin(stops.index) & parents.duplicated(keep=False)]
    places = _in_metres(orphans).groupby(orphans["parent_station"])
    groups = orphans.groupby("parent_station")
    is_close = (places.max() - places.min()).max(axis="columns") <= _STATION_METRES
    stations = groups.first()[is_close | (groups["stop_name"].nunique() == 1)]
    return pd.concat([stops, stations.assign(parent_station="")]) if len(stations) else stops


def _stations(stops: pd.DataFrame) -> Indices:
    """Return the row of each stop's station. A stop with no parent is its own station."""
    parent = _rows_named(stops, stops["parent_station"])
    parent = np.where(parent < 0, np.arange(len(stops)), parent)
    stations: Indices = parent[parent].astype(np.int32)  # a platform may have parts
    return stations


def _stop_names(stops: pd.DataFrame) -> list[str]:
    return [name or str(stop) for stop, name in stops["stop_name"].items()]


def _route_names(routes: pd.DataFrame) -> list[str]:
    """Name each route as its passengers do. Routes with the same name also get their id."""
    rows = routes[["route_short_name", "route_long_name"]].itertuples()
    names = [short or long or route for route, short, long in rows]
    uses = Counter(names)
    return [
        name if uses[name] == 1 else f"{name} ({route})"
        for name, route in zip(names, routes.index, strict=True)
    ]


def _route_colours(routes: pd.DataFrame, notes: list[str]) -> list[str]:
    """Return each route's colour as the feed writes it, and note those that are not colours."""
    colours = list(routes["route_color"])
    if bad := [colour for colour in colours if colour and not hex_colour(colour)]:
        notes.append(
            f"Ignored the route_color of {counted(len(bad), 'route')}, such as {quoted(bad[0])}. "
            "A colour has six hexadecimal digits, such as 0055AA."
        )
    return colours


def _with_map(instance: Instance, stops: pd.DataFrame) -> Instance:
    names = {str(stop): name for stop, name in stops["stop_name"].items() if name}
    instance = caption_vertices(instance, names)
    places = {stop: (x, y) for stop, x, y in stops[["x", "y"]].dropna().itertuples()}
    return place_vertices(instance, places, geographic=True) if places else instance

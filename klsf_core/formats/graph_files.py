"""Reads and writes graph files with networkx.

Each `parse_` function returns a networkx graph. The formats are GraphML, GEXF, GML, node-link JSON
and networkx's own edge lists.
"""

import io
import re
import warnings
from collections.abc import Callable
from itertools import count
from typing import Any
from xml.etree.ElementTree import ParseError

import networkx as nx

from klsf_core.errors import InputError, quoted
from klsf_core.formats.networks import DOWNWARD, NOTE, to_networkx
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import check_size

_EDGE_TAG = re.compile(r"""<edge((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)""")
_ATTRIBUTE = re.compile(r"""([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')""")


def parse_graphml(text: str) -> Any:
    prepared = _prepared_xml(text, "GraphML")
    graph = _parsed("GraphML", lambda: nx.parse_graphml(prepared, force_multigraph=True))
    graph.graph.setdefault(DOWNWARD, "nodegraphics" in text[:20_000])
    if len(re.findall(r"<graph[\s>]", text)) > 1 + text.count('yfiles.foldertype="group"'):
        graph.graph[NOTE] = "The file holds several graphs. Only the first was read."
    return graph


def parse_gexf(text: str) -> Any:
    prepared: Any = io.StringIO(_prepared_xml(text, "GEXF"))
    return _parsed("GEXF", lambda: nx.read_gexf(prepared))


def parse_gml(text: str) -> Any:
    nodes, edges = (
        sum(1 for _ in re.finditer(rf"\b{word}\s*\[", text)) for word in ("node", "edge")
    )
    check_size(vertices=nodes, edges=edges)
    if not re.search(r"^\s*multigraph\s+1", text, re.MULTILINE):
        # networkx refuses parallel edges unless the file announces them.
        text = re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
    lines = text.encode("ascii", "xmlcharrefreplace").decode().split("\n")
    graph = _parsed("GML", lambda: nx.parse_gml(lines, label="id"))
    graph.graph.setdefault(DOWNWARD, '"yFiles"' in text[:100])
    names = {node: str(title) for node, title in graph.nodes(data="label") if title is not None}
    return nx.relabel_nodes(graph, names) if len(set(names.values())) == len(graph) else graph


def parse_edgelist(text: str) -> Any:
    check_size(edges=text.count("\n") - 1)
    lines = [line.strip() for line in text.split("\n") if line.strip() and line[0] != "#"]
    mark = re.search(r"([\t,;])\{", lines[0]) if lines else None
    # The comment mark is one that no file holds, because "#" also starts colours such as #ff0000.
    arguments: Any = lines, "\0", mark[1] if mark else None, nx.MultiGraph
    graph = _parsed("networkx edge list", lambda: nx.parse_edgelist(*arguments))
    if graph.number_of_edges() < len(lines):
        raise InputError("The edge list has a line without two vertices, and may be cut off.")
    return graph


def is_node_link(document: Any) -> bool:
    """Say whether a JSON document describes a graph as lists of nodes and links."""
    return (
        isinstance(document, dict)
        and not str(document.get("format")).startswith("klsf")
        and "nodes" in document
        and any(key in document for key in ("links", "edges"))
    )


def parse_node_link(document: dict[str, Any]) -> Any:
    """Read node-link JSON, as networkx and D3 write it.

    Older versions of D3 give each end of a link as an index into the list of nodes.
    """
    nodes, links = document["nodes"], document["links" if "links" in document else "edges"]
    for part, items in (("nodes", nodes), ("links", links)):
        if not isinstance(items, list) or not all(isinstance(each, dict) for each in items):
            raise InputError(f"In node-link JSON, the {part} must be a list of objects.")
    check_size(vertices=len(nodes), edges=len(links))
    graph: Any = nx.MultiDiGraph() if document.get("directed") else nx.MultiGraph()
    ids = [str(node.get("id", node.get("key", place))) for place, node in enumerate(nodes)]
    graph.add_nodes_from(zip(ids, nodes, strict=True))
    ends = [
        (link.get("source", link.get("from")), link.get("target", link.get("to"))) for link in links
    ]
    known = {name: name for name in ids}
    if not all(str(end) in known for pair in ends for end in pair):
        for key in ("name", "label"):
            known = {
                str(node[key]): name for name, node in zip(ids, nodes, strict=True) if key in node
            } | known
        known |= {str(place): name for place, name in enumerate(ids)}
    for place, (link, pair) in enumerate(zip(links, ends, strict=True), 1):
        if unknown := [end for end in pair if str(end) not in known]:
            raise InputError(f"Link {place} ends at {quoted(unknown[0])}, which is not a node.")
        own = {key: link[key] for key in link.keys() - {"source", "target", "from", "to"}}
        graph.add_edges_from([(known[str(pair[0])], known[str(pair[1])], place, own)])
    return graph


def write_graphml(instance: Instance) -> bytes:
    output = io.BytesIO()
    nx.write_graphml(to_networkx(instance), output)
    return output.getvalue()


def write_gml(instance: Instance) -> bytes:
    return "\n".join([*nx.generate_gml(to_networkx(instance)), ""]).encode()


def _prepared_xml(text: str, kind: str) -> str:
    """Check the XML, and give each edge its own id.

    Without that, networkx would merge parallel edges that share an id.
    """
    if "<!ENTITY" in text:
        raise InputError(f"The {kind} declares XML entities (<!ENTITY>), which klsf can't read.")
    check_size(vertices=len(re.findall(r"<node\s", text)), edges=text.count("<edge "))
    numbers = count(1)

    def renumbered(tag: re.Match[str]) -> str:
        if not (values := dict(_ATTRIBUTE.findall(tag[1]))):
            return tag[0]
        if "kind" in values:  # Gephi's name for what tells parallel edges apart
            values.setdefault("label", values["kind"])
        values["id"] = f'"{next(numbers)}"'
        listing = " ".join(f"{name}={value}" for name, value in values.items())
        return f"<edge {listing}" + "\n" * tag[0].count("\n")

    return _EDGE_TAG.sub(renumbered, text.lstrip())


def _parsed(kind: str, parse: Callable[[], Any]) -> Any:
    """Call a networkx parser, and turn any failure into an InputError."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return parse()
    except Exception as error:  # networkx lets many built-in errors through
        cause = str(error)[:200].rstrip(".")
        if isinstance(error, ParseError) or "found EOF" in cause:
            raise InputError(f"The {kind} is damaged or cut off: {cause}.") from None
        raise InputError(f"klsf can't read this {kind}: {cause}.") from None

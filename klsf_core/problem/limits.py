"""Sets the largest inputs that klsf accepts. Callers check them before they use memory."""

from klsf_core.errors import InputError

MAX_VERTICES = 20_000  # the kernels number vertices in 16 bits
MAX_LABELS = 20_000
MAX_EDGES = 2_000_000
MAX_BYTES = 100 * 2**20
MAX_CELLS = 100_000_000  # of a table, with its empty cells
MAX_STOP_TIMES = 10_000_000  # in a GTFS feed
MAX_FEED_BYTES = 1000 * 2**20  # of a GTFS feed's stop times, unpacked
MAX_GRAPHS = 1_000
MAX_ITERATIONS = 10**15
MAX_SEED = 2**53 - 1  # the largest whole number that a browser holds exactly


def check_size(vertices: int = 0, labels: int = 0, edges: int = 0) -> None:
    """Raise InputError if there are too many vertices, labels or edges."""
    for count, limit, noun in (
        (vertices, MAX_VERTICES, "vertices"),
        (labels, MAX_LABELS, "labels"),
        (edges, MAX_EDGES, "edges"),
    ):
        if count > limit:
            raise InputError(f"Too many {noun}: {count:,}, and the limit is {limit:,}.")


def check_bytes(size: int, what: str = "The file") -> None:
    """Raise InputError if a size is above the limit. `what` names the thing in the message."""
    if size > MAX_BYTES:
        raise InputError(
            f"{what} is larger than the limit of {MAX_BYTES // 2**20} MB ({size:,} bytes or more)."
        )

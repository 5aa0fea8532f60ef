import re
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT / "tests" / "samples"
HOSTILE_NAMES = ["</script><b>x", "*a*$b$", "=1+1", "A&B_1"]


def eventually(condition, seconds=60):
    """Waits for a condition. The limit only guards against hanging; it is no speed target."""
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.02)


def random_word(rng):
    return "".join(rng.choices("bdklmnrst", k=1) + rng.choices("aeioulnrs", k=6)).title()


def edge_set(edges):
    return {(frozenset(map(str, edge[:2])), str(edge[2])) for edge in edges}


def naming(*facts):
    """A pattern for a message that names these facts in this order, in whatever words.

    It suits `pytest.raises` and Playwright too. A number matches only a whole number, not a part
    of a longer one.
    """
    patterns = (
        rf"(?<![\d.,]){fact:,}(?![.,]?\d)" if isinstance(fact, int) else re.escape(fact)
        for fact in facts
    )
    return re.compile(r"[\s\S]*".join(patterns))

"""Reading a file as a job that reports its progress."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Generic, NamedTuple, TypeVar

from klsf_core.errors import InputError
from klsf_core.formats.text import Text

Answer = TypeVar("Answer")

_REPORT_SECONDS = 0.2


class Reading(NamedTuple, Generic[Answer]):
    """A report on a file that is being read. The last report has the answer or the error."""

    share: float | None  # how much of the file has been read, if that is known
    answer: Answer | None = None
    refusal: InputError | None = None  # its type tells the page what to ask the visitor


def reading(read: Callable[[], Answer]) -> Iterator[Reading[Answer]]:
    """Call `read` in a thread, and yield reports until it has finished."""
    with ThreadPoolExecutor(1) as thread:
        outcome = thread.submit(read)
        while wait([outcome], _REPORT_SECONDS).not_done:
            yield Reading(Text.share_read())
    try:
        yield Reading(1, outcome.result())
    except InputError as error:
        yield Reading(1, refusal=error)

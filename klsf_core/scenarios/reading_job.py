"""Reading a file as a job that reports its progress."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Generic, NamedTuple, TypeVar

from klsf_core.errors import InputError
from klsf_core.formats.text import Text

Answer = TypeVar("Answer")

_REPORT_SECONDS = 0.2


class Reading(NamedTuple, Generic[Answer]):
    share: float | None  # of the file, where the format lets us tell
    answer: Answer | None = None
    refusal: InputError | None = None  # whole, since its type says what to ask


def reading(read: Callable[[], Answer]) -> Iterator[Reading[Answer]]:
    with ThreadPoolExecutor(1) as thread:
        outcome = thread.submit(read)
        while wait([outcome], _REPORT_SECONDS).not_done:
            yield Reading(Text.share_read())
    try:
        yield Reading(1, outcome.result())
    except InputError as error:
        yield Reading(1, refusal=error)

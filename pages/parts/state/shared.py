"""Keeps values that are the same for all visitors, so that each is made only once."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from concurrent.futures import Future
from typing import Generic, TypeVar

Value = TypeVar("Value")


class Shared(Generic[Value]):
    """The values that were used most recently, each under its key.

    With `lru_cache`, visitors who ask at the same moment would each make the value.
    """

    def __init__(self, most: int) -> None:
        self._most, self._lock = most, threading.Lock()
        self._values: OrderedDict[Hashable, Future[Value]] = OrderedDict()

    def get(
        self,
        key: Hashable,
        make: Callable[[], Value],
        is_usable: Callable[[Value], bool] = lambda _: True,
    ) -> Value:
        """Return the value of this key. It is made if there is none, or none that `is_usable`.

        Whoever asks while it is being made waits for it. If `make` fails, they all get its error,
        and the next to ask tries again.
        """
        while True:
            with self._lock:
                own: Future[Value] = Future()
                promised = self._values.setdefault(key, own)
                self._values.move_to_end(key)
                if len(self._values) > self._most:
                    self._values.popitem(last=False)
            if promised is own:
                try:
                    own.set_result(make())
                except BaseException as error:
                    self._forget(key, own)
                    own.set_exception(error)
                return own.result()
            if is_usable(value := promised.result()):
                return value
            self._forget(key, promised)

    def _forget(self, key: Hashable, promised: Future[Value]) -> None:
        with self._lock:
            if self._values.get(key) is promised:  # another visitor may have replaced it already
                del self._values[key]

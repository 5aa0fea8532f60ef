"""The messages that stand above a visitor's page."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from klsf_core.errors import InputError
from klsf_core.scenarios.link_values import ignored_key


@dataclass
class Notices:
    """What the app could not do as the visitor asked."""

    ignored_in_link: list[str] = field(default_factory=list)
    adjustment: str = ""  # says what the app had to change to fit the instance and k
    saving_failure: str = ""

    @contextmanager
    def noting_mistake(self, key: str = "") -> Iterator[None]:
        """Turn a mistake in the link into a warning. `key` names the part that was ignored."""
        try:
            yield
        except InputError as error:
            self.ignored_in_link.append(ignored_key(key, error) if key else str(error))

"""What the browser says about the run that it plays, and what the server does about it."""

from typing import Any, NamedTuple

from klsf_core.jobs.watched_run import WatchedRun
from klsf_core.scenarios.scenario import PACES
from pages.parts.state.session import Session


class Message(NamedTuple):
    """The browser's whole state. So a message may be lost or arrive twice without harm."""

    number: int = 0  # the answer repeats it
    setup: str = ""  # the key of the set-up that it has
    run: str = ""  # the key of the run that it plays
    recording: int = 0  # of that run
    received: int = 0  # the number of its last moment
    shown: int = 0
    state: str = "playing"  # or "paused" or "stopped"
    pace: str = ""  # only if the visitor has just chosen one

    def is_about(self, run: WatchedRun) -> bool:
        """Return whether its numbers are those of this run's moments."""
        return (self.run, self.recording) == (run.key, run.recording)


class Browser:
    """The last message from the visitor's browser."""

    message = Message()
    is_new = False

    def hear(self, sent: Any) -> None:
        """Keep a message. Anything that is not one is ignored."""
        defaults = Message()._asdict()
        if isinstance(sent, dict) and all(
            type(sent.get(name)) is type(usual) for name, usual in defaults.items()
        ):
            self.message, self.is_new = Message(*(sent[name] for name in defaults)), True


def follow_browser(session: Session) -> None:
    """Take the solver's new moments, and act on the browser's message if it is new."""
    browser, run = session.kept(Browser), session.runs.current
    message, is_new, browser.is_new = browser.message, browser.is_new, False
    if is_new and message.pace in PACES:
        session.change(pace=PACES[message.pace])
    if run:
        run.collect()
    if not (run and is_new and message.is_about(run)):
        return
    if message.state == "stopped":
        run.stop_at(message.shown)
        if session.runs.other:
            session.runs.other.stop()
    else:
        is_paused = message.state == "paused"
        run.follow(message.shown, message.received, is_paused, session.scenario.pace)

"""The two undocumented things that our Python code asks of Streamlit."""

from contextlib import suppress
from pathlib import Path


def is_back_or_forward() -> bool:
    """Say whether the visitor came here by the browser's Back or Forward button.

    If Streamlit no longer tells, the answer is no. Back to an address that this page has had then
    leaves the page as it is.
    """
    with suppress(ImportError, AttributeError):
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        context = get_script_run_ctx()
        return bool(context and context.is_history_navigation)
    return False


def served_address(name: str, folder: Path) -> str:
    """Have Streamlit serve a folder's files, and return the folder's address.

    `klsf app` answers that address itself, so only a bare `streamlit run` depends on this.
    """
    with suppress(ImportError, AttributeError, TypeError):
        from streamlit.components.v1 import declare_component

        name = declare_component(name, path=folder).name
    return f"component/{name}"

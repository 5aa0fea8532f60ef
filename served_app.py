"""The dashboard as `klsf app` serves it: app.py, behind our check of host names.

It lies beside app.py, because Streamlit looks there for the folder .streamlit.
"""

import streamlit as st
from starlette.middleware import Middleware

from klsf_core.cli.host_check import HostCheck
from klsf_core.cli.kept_scripts import KeptScripts
from klsf_core.cli.welcome import welcoming

app = st.App(
    "app.py", middleware=[Middleware(HostCheck), Middleware(KeptScripts)], lifespan=welcoming
)

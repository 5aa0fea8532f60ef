"""Home: the problem in one picture, and where to go next."""

import streamlit as st

from pages.parts.frame.chrome import top_bar
from pages.parts.frame.page import close_session, open_session
from pages.parts.frame.present import offer_presenting
from pages.parts.home.body import show_home
from pages.parts.widgets.views import preload

bar = top_bar("Home")
above = st.container()
show_home()
session = open_session("Home", above)
offer_presenting(session, bar)
close_session(session)
preload("run")
preload("chart")

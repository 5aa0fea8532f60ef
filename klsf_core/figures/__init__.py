"""Turns data into pictures. Charts are Plotly specs, and the scripts in `web/` draw them."""

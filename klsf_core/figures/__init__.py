"""Pictures as pure functions of data. Charts are Plotly specs; `web/` draws them all."""

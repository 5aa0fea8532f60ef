"""All that relies on what Streamlit does not document. The app must survive if a part is gone."""

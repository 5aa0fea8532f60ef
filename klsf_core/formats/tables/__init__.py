"""Reads and writes tables: CSV, TSV, xlsx workbooks and pandas DataFrames."""

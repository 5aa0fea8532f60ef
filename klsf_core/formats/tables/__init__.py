"""Reads and writes tables: CSV, TSV, workbooks and pandas DataFrames."""

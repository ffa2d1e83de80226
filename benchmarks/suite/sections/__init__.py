"""The tables of the report. Each module has a TITLE, the names of its ROWS, and run(bench, rows)."""

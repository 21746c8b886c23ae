"""Results as tables, CSV, plots and reports."""

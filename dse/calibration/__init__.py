"""Fitting technologies to published or own results, and testing the fits on rows they have not seen."""

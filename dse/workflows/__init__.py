"""The jobs that end in a folder with a report: they join the work below to the reports on it."""

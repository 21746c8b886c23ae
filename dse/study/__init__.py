"""Pareto studies: the study file, its search, its store and its front."""

"""Soft-decision message passing: the min-sum family, fixed or floating point, and sum-product."""

"""The min-sum family, and sum-product."""

"""The answers for given designs: costs, error rates, targets, what-if queries and thresholds."""

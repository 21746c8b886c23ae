"""Ways to build a decoder from components. Each gives its parts, its critical path and its cycles."""

"""Layered min-sum decoders, after Nguyen-Ly et al. (2017) and Raza et al. (2021).

One datapath serves three styles. `layered` does a step in one clock. `pipelined` has registers after the VNUs,
and stalls a clock between layers that overlap. `full-layers` works on every bit at once.
"""

# As in the paper's hardware, with 16 fixed iterations; its curves use up to 50.
about: Single-minimum min-sum of Zhang et al. 2009, on a stand-in matrix
decoder: single-min
second_min_offset: 2
code: shift-8192
ebn0: 4.0
schedule: flooding
max_iterations: 16
early_stop: false
q: 5
framing: [0, 1, 2, 3, 4, 5, 5, 5, 8, 8, 8, 8, 12, 12, 12, 12]
scale: 0.75
gain: 16
technology: smic180
architecture: shift

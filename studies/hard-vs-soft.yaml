about: Bit flipping against min-sum, on one channel and one library.
design: {code: dv3-r050-n1296, technology: saed90, crossover: 0.04, gain: tune}
space:
  decoder: [gdbf, vnsa-im-pgdbf, min-sum, ms-ic-app]
  momentum: search
  channel_weight: [1, 2]
  p0: {low: 0.7, high: 0.95, step: 0.05}
  allocation: [spaced]
  q: {low: 2, high: 5}
objectives: {throughput_per_area: max, fer: min}
baselines: [le2018-gdbf, le2018-vnsa-im, raza2021]
budget: {trials: 64, errors: 50, max_frames: 1000000}

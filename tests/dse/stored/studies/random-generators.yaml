about: Which source of randomness gives PGDBF the most throughput per area for its FER?
design: {code: dv3-r050-n1296, technology: saed90, crossover: 0.02}
space:
  decoder: [pgdbf, vnsa-im-pgdbf]
  rng: [csts, lfsr, ivrg]
  p0: {low: 0.6, high: 0.95, step: 0.05}
  rng_length: [27, 54, 108, 216, 648]
  rng_share: [0.1, 0.2, 0.5, 1]
  rng_taps: [2, 4, 8]
  allocation: [spaced]
objectives: {throughput_per_area: max, fer: min}
baselines: [le2018-gdbf, le2018-csts, le2018-vnsa-im]
budget: {trials: 64}

about: What do a single minimum, fewer bits and non-uniform quantisers save in the shift-LDPC decoder, and at what FER?
design:
  code: shift-8192
  technology: smic180
  ebn0: 3.95
  schedule: flooding
  max_iterations: 16
  early_stop: false
  gain: tune
space:
  decoder: [min-sum, single-min]
  q: {low: 3, high: 6}
  scale: [0.75, 0.875]
  second_min_offset: [1, 2, 3]
  framing: [none, search]
  framing_bits: [3, 4]
objectives: {area_mm2: min, fer: min}
constraints: {fer: {max: 0.3}}
baselines: [zhang2009-normalized, zhang2009-single-min]
budget: {trials: 34, errors: 40, max_frames: 20000}

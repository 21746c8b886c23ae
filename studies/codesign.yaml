about: With the code designed too, how close does VNSA get to plain GDBF's throughput per area at FER 2.6e-6?
design:
  code: regular
  dv: 3
  dc: 6
  z: 216
  girth: 10
  technology: saed90
  crossover: 0.01
  decoder: vnsa-im-pgdbf
  max_iterations: 511  # All that the 9-bit counter for the paper's 300 rounds can count.
space:
  shifts: search
  p0: [0.98, 0.9815, 0.983]  # 26, 24 and 22 idle units
  allocation: search
objectives: {throughput_per_area: max}
constraints: {fer: {max: 2.6e-6}}
baselines: [le2018-gdbf, le2018-vnsa-im]
budget: {trials: 16, max_frames: 100000000, method: monte-carlo}

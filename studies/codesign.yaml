about: With the code designed too, how close does VNSA get to plain GDBF's throughput per area at FER 2.6e-6?
design: {code: regular, dv: 3, dc: 6, z: 216, girth: 10, technology: saed90, crossover: 0.01, decoder: vnsa-im-pgdbf}
space:
  shifts: search
  p0: [0.972, 0.977, 0.981, 0.986, 0.991]  # 6 to 2 idle units in each base column
  allocation: search
objectives: {throughput_per_area: max}
constraints: {fer: {max: 2.6e-6}}
baselines: [le2018-gdbf, le2018-vnsa-im]
budget: {trials: 96, max_frames: 100000000, method: monte-carlo}

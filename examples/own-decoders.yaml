about: Two plug-in decoders beside VNSA and min-sum, on one channel and one library.
design: {code: dv3-r050-n1296, technology: saed90, crossover: 0.03}
space:
  decoder: [gallager-b, scms, min-sum]
  q: [3, 4]
  max_iterations: [10, 30]
objectives: {throughput_per_area: max, fer: min}
baselines: [le2018-vnsa-im]
budget: {errors: 30, max_frames: 20000}

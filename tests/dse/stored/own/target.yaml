format: 1
design: {code: matrix.alist, technology: fpga.yaml, decoder: min-sum, architecture: layered, target_fer: 0.02}
space:
  q: [3, 5]
  scale: {low: 0.8, high: 1, step: 0.05}
  parallelism: [2, 4, 8]
objectives: {slices: min, ebn0: min}
constraints:
  ebn0: {max: 1, above: soft.yaml}
budget: {trials: 4, errors: 10, max_frames: 20000}

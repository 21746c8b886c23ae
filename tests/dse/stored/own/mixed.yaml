format: 1
design: {code: matrix.alist, technology: asic.yaml, crossover: 0.03, max_iterations: 20}
space:
  decoder: [pgdbf, vnsa-im-pgdbf, min-sum]
  rng: [lfsr, ivrg, csts]
  p0: {low: 0.6, high: 0.9}
  momentum: search
  q: [3, 4]
objectives: {area_mm2: min, fer: min}
baselines: [hard.yaml]
budget: {trials: 24, errors: 10}
seed: 3

format: 1
design: {code: ccsds-128, crossover: 0.02}
space:
  decoder: [vnsa-im-pgdbf, min-sum]
  p0: {low: 0.6, high: 0.9}
objectives: {area_mm2: min, fer: min}
baselines: [design.yaml]
budget: {trials: 4, errors: 5}

about: How few bits does min-sum need, with uniform and non-uniform quantisers? Area against the Eb/N0 for FER 1e-3.
design:
  code: dv3-r050-n1296
  technology: cmos65
  decoder: min-sum
  architecture: full-layers
  target_fer: 1e-3
  gain: tune
  offset: tune
space:
  q: {low: 2, high: 6}
  scale: [1, 0.75]
  framing: [none, search]
  framing_bits: [2, 3, 4]
objectives: {area_mm2: min, ebn0: min}
baselines: [nguyenly2017-ns-faid-3-full, nguyenly2017-ns-faid-2-full]
budget: {trials: 40, errors: 50}

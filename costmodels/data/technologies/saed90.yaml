# `fits` is written by `python -m dse.published`.
format: 1
name: saed90
about: Synopsys SAED 90 nm standard cells at 1.2 V, as in Le et al. (2018)
stage: layout
utilisation: null
fits:
  clock_mhz:
    rows: 4
    coefficients: {gate_delay_ns: 0.0673989}
    covariance:
    - [0.0003536]
    scatter: 0.0376152
    degrees_of_freedom: 7.00035
    parts: [CSTS generator, check units, control, energy units, flip units, leading-zero maximum finder, registers,
      wiring]
    ranges:
      n: [1296.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [6.0, 6.0]
      type-2 share: [0.0, 0.296296]
      type-3 share: [0.0, 0.296296]
  area_mm2:
    rows: 33
    coefficients: {gate_area_um2: 3.80594, flip_flop: 5.7024, gate: 0.527848, xor: 2.25526, mux: 2.74796, adder: 7.0,
      wire: 0.0226747, controller: 857.056, timing_pressure: 0.219155}
    covariance:
    - [0.0247123, -0.0244864, -0.0263655, -0.0179297, -0.0265372, 0.0, -0.0258739, -0.0263889, -0.000717215]
    - [-0.0244864, 0.0504174, 0.0126274, -0.00132941, 0.0284278, 0.0, 0.0279593, 0.0158899, 0.00421103]
    - [-0.0263655, 0.0126274, 0.0835728, 0.0112221, 0.0123987, 0.0, 0.0307619, 0.0271848, -0.00611752]
    - [-0.0179297, -0.00132941, 0.0112221, 0.0735277, 0.00738903, 0.0, 0.0124871, 0.0189573, -0.00494524]
    - [-0.0265372, 0.0284278, 0.0123987, 0.00738903, 0.0407531, 0.0, 0.0238146, 0.0286551, 0.00368994]
    - [0.0, 0.0, 0.0, 0.0, 0.0, 0.16, 0.0, 0.0, 0.0]
    - [-0.0258739, 0.0279593, 0.0307619, 0.0124871, 0.0238146, 0.0, 0.0417759, 0.0388419, 0.00203478]
    - [-0.0263889, 0.0158899, 0.0271848, 0.0189573, 0.0286551, 0.0, 0.0388419, 0.0711509, 0.00326285]
    - [-0.000717215, 0.00421103, -0.00611752, -0.00494524, 0.00368994, 0.0, 0.00203478, 0.00326285, 0.0102942]
    scatter: 0.0259158
    degrees_of_freedom: 31.4933
    parts: [CSTS generator, check units, control, energy units, flip units, leading-zero maximum finder, registers,
      wiring]
    ranges:
      n: [155.0, 9520.0]
      dv: [3.0, 4.0]
      dc: [5.0, 34.0]
      type-2 share: [0.0, 0.303797]
      type-3 share: [0.0, 0.303797]
  power_mw:
    rows: 4
    coefficients: {clock_energy_fj: 44.0701, toggle_energy_fj: 1.08352}
    covariance:
    - [0.00670834, -0.0111954]
    - [-0.0111954, 0.0250402]
    scatter: 0.0555929
    degrees_of_freedom: 6.03175
    parts: [CSTS generator, check units, control, energy units, flip units, leading-zero maximum finder, registers,
      wiring]
    ranges:
      n: [1296.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [6.0, 6.0]
      type-2 share: [0.0, 0.296296]
      type-3 share: [0.0, 0.296296]

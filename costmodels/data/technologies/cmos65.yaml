# `fits` is written by `python -m dse.calibration`.
format: 1
name: cmos65
about: the unnamed 65 nm libraries of Le et al. (2017) and Nguyen-Ly et al. (2018)
family: asic
stage: synthesis
utilisation: 1.0
node_nm: 65.0
voltage: null
fits:
  area_mm2:
    rows: 11
    designs: 6
    coefficients: {gate_area_um2: 0.948611, flip_flop: 5.66756, gate: 0.77515, xor: 2.91795, mux: 2.0632, adder: 6.3607,
      wire: 0.0073474, controller: 290.746, timing_pressure: 0.992591}
    covariance:
    - [0.0415585, -0.018944, -0.0236477, -0.0155106, -0.0283256, -0.0152346, -0.0227996, -0.00203807, -0.00245234]
    - [-0.018944, 0.053015, 0.0190632, 0.00979795, 0.00252461, 0.0216601, 0.000132848, 0.000470329, 0.00372347]
    - [-0.0236477, 0.0190632, 0.109057, -0.00149846, 0.0026223, 0.0130529, -0.0149986, -0.000719893, -0.0531253]
    - [-0.0155106, 0.00979795, -0.00149846, 0.0622988, 0.0129721, 0.00800376, -0.00178547, -0.000137891, -0.0201652]
    - [-0.0283256, 0.00252461, 0.0026223, 0.0129721, 0.0789136, -0.0154905, 0.00456861, -7.4791e-05, 0.0232239]
    - [-0.0152346, 0.0216601, 0.0130529, 0.00800376, -0.0154905, 0.118129, 0.0105001, 0.000103326, 0.0384302]
    - [-0.0227996, 0.000132848, -0.0149986, -0.00178547, 0.00456861, 0.0105001, 1.40289, -0.00131161, 0.017359]
    - [-0.00203807, 0.000470329, -0.000719893, -0.000137891, -7.4791e-05, 0.000103326, -0.00131161, 0.999864, 0.00197985]
    - [-0.00245234, 0.00372347, -0.0531253, -0.0201652, 0.0232239, 0.0384302, 0.017359, 0.00197985, 0.147637]
    scatter: 0.0327619
    coverage_factor: 2.20176
    libraries:
      le2017:
        scale: 0.737738
        parts: [CSTS generator, check units, control, energy units, flip units, leading-zero maximum finder, registers,
          undescribed registers, wiring]
      nguyenly2018:
        scale: 1.32863
        parts: [a posteriori memory (registers), a posteriori units, barrel permutations, check node units, control,
          message memory (registers), saturation and framing, undescribed registers, variable node units]
    architectures: [full-layers, parallel]
    parts: [CSTS generator, a posteriori memory (registers), a posteriori units, barrel permutations, check node
        units, check units, control, energy units, flip units, leading-zero maximum finder, message memory (registers),
      registers, saturation and framing, undescribed registers, variable node units, wiring]
    ranges:
      n: [1296.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [6.0, 6.0]
      type-2 share: [0.0, 0.0]
      type-3 share: [0.0, 0.0]
      cores: [1.0, 1.0]
      q: [4.0, 4.0]
      q_app: [6.0, 6.0]
      message bits: [2.0, 4.0]
      lanes: [1296.0, 1296.0]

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
    coefficients: {gate_area_um2: 0.949219, flip_flop: 5.24015, gate: 0.893921, xor: 3.18686, mux: 1.99286, adder: 5.76619,
      wire: 0.00741182, controller: 289.008, timing_pressure: 1.08098}
    covariance:
    - [0.0413354, -0.0184078, -0.0245678, -0.0170388, -0.0274287, -0.0143234, -0.0216599, -0.00193919, -0.000919632]
    - [-0.0184078, 0.0455736, 0.0229079, 0.0127561, 0.00171065, 0.0273952, -0.000736031, 0.000593324, -0.00191198]
    - [-0.0245678, 0.0229079, 0.0872666, 0.00112904, 0.0088614, 0.0118796, -0.0133739, -0.000481082, -0.0420895]
    - [-0.0170388, 0.0127561, 0.00112904, 0.0523688, 0.0172345, 0.00967275, 0.000505989, -6.01248e-06, -0.0141225]
    - [-0.0274287, 0.00171065, 0.0088614, 0.0172345, 0.0733238, -0.0177227, 0.00432643, -0.000260182, 0.0220685]
    - [-0.0143234, 0.0273952, 0.0118796, 0.00967275, -0.0177227, 0.110597, 0.00796369, -0.000277888, 0.0293414]
    - [-0.0216599, -0.000736031, -0.0133739, 0.000505989, 0.00432643, 0.00796369, 1.39338, -0.000985967, 0.0145976]
    - [-0.00193919, 0.000593324, -0.000481082, -6.01248e-06, -0.000260182, -0.000277888, -0.000985967, 0.999854,
      0.00157532]
    - [-0.000919632, -0.00191198, -0.0420895, -0.0141225, 0.0220685, 0.0293414, 0.0145976, 0.00157532, 0.0997169]
    scatter: 0.0235627
    coverage_factor: 2.21606
    libraries:
      le2017:
        scale: 0.707877
        parts: [CSTS generator, check units, control, energy units, flip units, leading-zero maximum finder, registers,
          undescribed registers, wiring]
      nguyenly2018:
        scale: 1.38471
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
      momentum length: [0.0, 0.0]
      extra energy levels: [0.0, 0.0]
      cores: [1.0, 1.0]
      q: [4.0, 4.0]
      q_app: [6.0, 6.0]
      message bits: [2.0, 4.0]
      lanes: [1296.0, 1296.0]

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
    coefficients: {gate_area_um2: 1.03127, flip_flop: 5.56288, gate: 0.998936, xor: 2.91976, mux: 2.01986, adder: 5.36384,
      wire: 0.00739094, controller: 289.521, timing_pressure: 1.16174}
    covariance:
    - [0.0414227, -0.0192546, -0.020681, -0.0175412, -0.0287067, -0.0129696, -0.0261967, -0.00226408, -0.00366406]
    - [-0.0192546, 0.0410642, 0.0219731, 0.0126503, 0.00771136, 0.0256322, 3.27869e-05, 0.000680079, 0.00145819]
    - [-0.020681, 0.0219731, 0.0898234, 0.000723881, 0.00900409, 0.0119041, -0.0126454, 6.96129e-05, -0.0452599]
    - [-0.0175412, 0.0126503, 0.000723881, 0.0547629, 0.0151516, 0.00977931, -0.000443377, -0.000265096, -0.0149948]
    - [-0.0287067, 0.00771136, 0.00900409, 0.0151516, 0.0701573, -0.0193083, 0.00384596, -0.000533636, 0.0230284]
    - [-0.0129696, 0.0256322, 0.0119041, 0.00977931, -0.0193083, 0.116365, 0.00929544, -2.72597e-05, 0.0259306]
    - [-0.0261967, 3.27869e-05, -0.0126454, -0.000443377, 0.00384596, 0.00929544, 1.37951, -0.00142427, 0.0149553]
    - [-0.00226408, 0.000680079, 6.96129e-05, -0.000265096, -0.000533636, -2.72597e-05, -0.00142427, 0.999779, 0.0012943]
    - [-0.00366406, 0.00145819, -0.0452599, -0.0149948, 0.0230284, 0.0259306, 0.0149553, 0.0012943, 0.10006]
    scatter: 0.0235256
    coverage_factor: 2.21754
    libraries:
      le2017:
        scale: 0.771046
        parts: [CSTS generator, check units, control, energy units, flip units, leading-zero maximum finder, registers,
          undescribed registers, wiring]
      nguyenly2018:
        scale: 1.27549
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

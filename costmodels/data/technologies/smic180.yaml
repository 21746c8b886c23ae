# `fits` is written by `python -m dse.calibration`.
format: 1
name: smic180
about: SMIC 180 nm, as in Zhang et al. (2009)
family: asic
stage: layout
utilisation: null
node_nm: 180.0
voltage: 1.8
fits:
  clock_mhz:
    rows: 2
    designs: 2
    coefficients: {gate_delay_ns: 0.24227}
    covariance:
    - [0.000639424]
    scatter: 0.0357925
    coverage_factor: 2.57031
    libraries: {}
    architectures: [shift]
    parts: [benes permutations, channel memory (ram), control, serial check units, undescribed registers, variable
        node units]
    ranges:
      n: [8192.0, 8192.0]
      dv: [4.0, 4.0]
      dc: [32.0, 32.0]
      q: [5.0, 5.0]
      q_app: [7.0, 7.0]
      message bits: [4.0, 4.0]
      cores: [1.0, 1.0]
  area_mm2:
    rows: 2
    designs: 2
    coefficients: {gate_area_um2: 9.66205, flip_flop: 6.42405, gate: 0.803945, xor: 1.99774, mux: 2.50436, adder: 6.90374,
      wire: 0.01, controller: 299.921, timing_pressure: 0.297837}
    covariance:
    - [0.0396637, -0.0373011, -0.0058053, -0.00116696, -0.0331893, -0.0143187, 0.0, -0.000271193, -0.0745787]
    - [-0.0373011, 0.0884726, -7.88079e-05, -6.57009e-05, -0.00107179, -0.000806156, 0.0, -1.52684e-05, -0.00267087]
    - [-0.0058053, -7.88079e-05, 0.159691, 3.09835e-05, -0.000606403, 0.000380171, 0.0, 7.20032e-06, -0.000872587]
    - [-0.00116696, -6.57009e-05, 3.09835e-05, 0.0899933, 1.60318e-05, -8.22288e-05, 0.0, -1.55739e-06, -3.2043e-05]
    - [-0.0331893, -0.00107179, -0.000606403, 1.60318e-05, 0.0882517, 0.000196712, 0.0, 3.72566e-06, -0.00320237]
    - [-0.0143187, -0.000806156, 0.000380171, -8.22288e-05, 0.000196712, 0.158991, 0.0, -1.91093e-05, -0.000393171]
    - [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.44, 0.0, 0.0]
    - [-0.000271193, -1.52684e-05, 7.20032e-06, -1.55739e-06, 3.72566e-06, -1.91093e-05, 0.0, 1.0, -7.44655e-06]
    - [-0.0745787, -0.00267087, -0.000872587, -3.2043e-05, -0.00320237, -0.000393171, 0.0, -7.44655e-06, 0.633559]
    scatter: 0.0181739
    coverage_factor: 2.57293
    libraries: {}
    architectures: [shift]
    parts: [benes permutations, channel memory (ram), control, serial check units, undescribed registers, variable
        node units]
    ranges:
      n: [8192.0, 8192.0]
      dv: [4.0, 4.0]
      dc: [32.0, 32.0]
      q: [5.0, 5.0]
      q_app: [7.0, 7.0]
      message bits: [4.0, 4.0]
      cores: [1.0, 1.0]

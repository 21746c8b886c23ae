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
    coefficients: {gate_area_um2: 9.6389, flip_flop: 6.44825, gate: 0.810088, xor: 1.99708, mux: 2.49268, adder: 6.87604,
      wire: 0.01, controller: 299.898, timing_pressure: 0.2964}
    covariance:
    - [0.0396764, -0.0372912, -0.00581378, -0.00115303, -0.0333691, -0.0140956, 0.0, -0.000268023, -0.0743743]
    - [-0.0372912, 0.0885512, -0.000244662, -4.31395e-05, -0.00130217, -0.000527376, 0.0, -1.00278e-05, -0.00289477]
    - [-0.00581378, -0.000244662, 0.159456, 3.70248e-05, -0.000373908, 0.000452625, 0.0, 8.60633e-06, -0.000630045]
    - [-0.00115303, -4.31395e-05, 3.70248e-05, 0.0899948, -2.51992e-05, -6.34488e-05, 0.0, -1.20644e-06, -7.37502e-05]
    - [-0.0333691, -0.00130217, -0.000373908, -2.51992e-05, 0.0887824, -0.000308058, 0.0, -5.85764e-06, -0.00264507]
    - [-0.0140956, -0.000527376, 0.000452625, -6.34488e-05, -0.000308058, 0.159224, 0.0, -1.47486e-05, -0.00090159]
    - [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.44, 0.0, 0.0]
    - [-0.000268023, -1.00278e-05, 8.60633e-06, -1.20644e-06, -5.85764e-06, -1.47486e-05, 0.0, 1.0, -1.71434e-05]
    - [-0.0743743, -0.00289477, -0.000630045, -7.37502e-05, -0.00264507, -0.00090159, 0.0, -1.71434e-05, 0.634176]
    scatter: 0.0186151
    coverage_factor: 2.57172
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

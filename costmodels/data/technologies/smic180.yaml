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
    coefficients: {gate_delay_ns: 0.170124}
    covariance:
    - [0.000639005]
    scatter: 0.0357808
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
    coefficients: {gate_area_um2: 10.2927, flip_flop: 6.4639, gate: 0.807747, xor: 1.99703, mux: 2.50616, adder: 6.87383,
      wire: 0.01, controller: 299.896, timing_pressure: 0.29811}
    covariance:
    - [0.0382574, -0.0399747, -0.00728726, -0.00123606, -0.0290916, -0.0151063, 0.0, -0.000287329, -0.0701397]
    - [-0.0399747, 0.0883368, -0.000325402, -4.8686e-05, -0.00122399, -0.000595008, 0.0, -1.13174e-05, -0.0029255]
    - [-0.00728726, -0.000325402, 0.159645, 2.65144e-05, -0.000417815, 0.000324041, 0.0, 6.16341e-06, -0.000666888]
    - [-0.00123606, -4.8686e-05, 2.65144e-05, 0.0899941, -1.37939e-05, -7.18339e-05, 0.0, -1.36632e-06, -7.39561e-05]
    - [-0.0290916, -0.00122399, -0.000417815, -1.37939e-05, 0.0889902, -0.00016858, 0.0, -3.2065e-06, -0.0022107]
    - [-0.0151063, -0.000595008, 0.000324041, -7.18339e-05, -0.00016858, 0.159122, 0.0, -1.66982e-05, -0.000903842]
    - [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.44, 0.0, 0.0]
    - [-0.000287329, -1.13174e-05, 6.16341e-06, -1.36632e-06, -3.2065e-06, -1.66982e-05, 0.0, 1.0, -1.71916e-05]
    - [-0.0701397, -0.0029255, -0.000666888, -7.39561e-05, -0.0022107, -0.000903842, 0.0, -1.71916e-05, 0.634824]
    scatter: 0.0186375
    coverage_factor: 2.57171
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

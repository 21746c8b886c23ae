# `fits` is written by `python -m dse.calibration`.
format: 1
name: raza90
about: the unnamed 90 nm library of Raza et al. (2021)
family: asic
stage: synthesis
utilisation: 1.0
node_nm: 90.0
voltage: null
fits:
  clock_mhz:
    rows: 1
    designs: 1
    coefficients: {gate_delay_ns: 0.0841627}
    covariance:
    - [0.00159176]
    scatter: 0.039985
    coverage_factor: 2.77524
    libraries: {}
    architectures: [full-layers]
    parts: [a posteriori memory (registers), a posteriori units, check node units, control, mux permutations, saturation
        and framing, stop test, undescribed registers]
    ranges:
      n: [1296.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [6.0, 6.0]
      q: [7.0, 7.0]
      q_app: [8.0, 8.0]
      message bits: [8.0, 8.0]
      lanes: [1296.0, 1296.0]
      cores: [1.0, 1.0]
  area_mm2:
    rows: 1
    designs: 1
    coefficients: {gate_area_um2: 0.391093, flip_flop: 6.352, gate: 0.770195, xor: 1.96213, mux: 2.28509, adder: 6.6383,
      wire: 0.01, controller: 299.567, timing_pressure: 0.240503}
    covariance:
    - [0.046917, -0.0107746, -0.0177612, -0.00894281, -0.0420483, -0.0248183, 0.0, -0.000675142, -0.103404]
    - [-0.0107746, 0.0898782, -0.000200791, -0.000101099, -0.000475357, -0.000280571, 0.0, -7.63249e-06, -0.00116899]
    - [-0.0177612, -0.000200791, 0.159669, -0.000166654, -0.000783594, -0.000462503, 0.0, -1.25816e-05, -0.001927]
    - [-0.00894281, -0.000101099, -0.000166654, 0.0899161, -0.000394541, -0.000232871, 0.0, -6.33488e-06, -0.000970245]
    - [-0.0420483, -0.000475357, -0.000783594, -0.000394541, 0.0881449, -0.00109494, 0.0, -2.97861e-05, -0.00456201]
    - [-0.0248183, -0.000280571, -0.000462503, -0.000232871, -0.00109494, 0.159354, 0.0, -1.75807e-05, -0.00269265]
    - [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.44, 0.0, 0.0]
    - [-0.000675142, -7.63249e-06, -1.25816e-05, -6.33488e-06, -2.97861e-05, -1.75807e-05, 0.0, 1.0, -7.32492e-05]
    - [-0.103404, -0.00116899, -0.001927, -0.000970245, -0.00456201, -0.00269265, 0.0, -7.32492e-05, 0.628781]
    scatter: 0.0200032
    coverage_factor: 2.77634
    libraries: {}
    architectures: [full-layers]
    parts: [a posteriori memory (registers), a posteriori units, check node units, control, mux permutations, saturation
        and framing, stop test, undescribed registers]
    ranges:
      n: [1296.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [6.0, 6.0]
      q: [7.0, 7.0]
      q_app: [8.0, 8.0]
      message bits: [8.0, 8.0]
      lanes: [1296.0, 1296.0]
      cores: [1.0, 1.0]

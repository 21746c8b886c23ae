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
    coefficients: {gate_delay_ns: 0.0454243}
    covariance:
    - [0.00159156]
    scatter: 0.0399827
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
    coefficients: {gate_area_um2: 0.407925, flip_flop: 6.34893, gate: 0.763993, xor: 1.9613, mux: 2.30778, adder: 6.63079,
      wire: 0.01, controller: 299.558, timing_pressure: 0.241714}
    covariance:
    - [0.0450065, -0.0112556, -0.0220423, -0.00935173, -0.0382914, -0.0259348, 0.0, -0.000706289, -0.103396]
    - [-0.0112556, 0.0898673, -0.000259792, -0.00011022, -0.000451305, -0.000305669, 0.0, -8.32436e-06, -0.00121863]
    - [-0.0220423, -0.000259792, 0.159491, -0.000215848, -0.000883809, -0.000598603, 0.0, -1.63019e-05, -0.00238649]
    - [-0.00935173, -0.00011022, -0.000215848, 0.0899084, -0.000374967, -0.000253965, 0.0, -6.9163e-06, -0.0010125]
    - [-0.0382914, -0.000451305, -0.000883809, -0.000374967, 0.0884647, -0.00103988, 0.0, -2.83194e-05, -0.00414576]
    - [-0.0259348, -0.000305669, -0.000598603, -0.000253965, -0.00103988, 0.159296, 0.0, -1.91807e-05, -0.00280792]
    - [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.44, 0.0, 0.0]
    - [-0.000706289, -8.32436e-06, -1.63019e-05, -6.9163e-06, -2.83194e-05, -1.91807e-05, 0.0, 0.999999, -7.64688e-05]
    - [-0.103396, -0.00121863, -0.00238649, -0.0010125, -0.00414576, -0.00280792, 0.0, -7.64688e-05, 0.628805]
    scatter: 0.0200031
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

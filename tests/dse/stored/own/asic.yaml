format: 1
name: results
about: fitted to 5 rows of results.csv
family: asic
stage: unstated
utilisation: null
node_nm: 28.0
voltage: 0.9
priors: {gate_delay_ns: 0.0458770969722758, gate_area_um2: 4.17616, flip_flop: 5.01929, gate: 0.626271, xor: 2.35716,
  mux: 2.86372, adder: 7.0, wire: 0.0179104, controller: 810.382, timing_pressure: 0.219348, ram_bit: 0.8, ram_column: 10.0,
  clock_energy_fj: 43.3684, toggle_energy_fj: 1.05897, leakage_mw_per_mm2: 2.0}
fits:
  clock_mhz:
    rows: 4
    designs: 4
    coefficients: {gate_delay_ns: 0.0206712}
    covariance:
    - [0.00133411]
    scatter: 0.0731865
    coverage_factor: 2.36437
    libraries: {}
    architectures: [full-layers, parallel]
    parts: [a posteriori memory (registers), a posteriori units, barrel permutations, check node units, check units,
      control, energy units, flip units, leading-zero maximum finder, message memory (registers), registers, saturation
        and framing, stop test, undescribed registers, variable node units, wiring]
    ranges:
      n: [155.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [5.0, 6.0]
      type-2 share: [0.0, 0.0]
      type-3 share: [0.0, 0.296296]
      momentum length: [0.0, 0.0]
      extra energy levels: [0.0, 0.0]
      cores: [1.0, 1.0]
      q: [4.0, 4.0]
      q_app: [6.0, 6.0]
      message bits: [4.0, 4.0]
      lanes: [155.0, 1296.0]
  area_mm2:
    rows: 5
    designs: 5
    coefficients: {gate_area_um2: 0.310278, flip_flop: 4.5328, gate: 0.63253, xor: 2.37182, mux: 2.26893, adder: 5.36955,
      wire: 0.114576, controller: 3149.11, timing_pressure: 0.158497}
    covariance:
    - [0.0281273, -0.0167911, -0.00874926, -0.00789533, -0.0351835, -0.0309148, -0.0354276, -0.0341494, -0.0121763]
    - [-0.0167911, 0.0835002, 0.00162044, -8.452e-05, 0.00945929, -0.0141146, 0.0147345, 0.0191215, -0.0188142]
    - [-0.00874926, 0.00162044, 0.159314, -0.000222172, -0.00227868, 0.00397647, -0.00667607, -0.0148988, 0.00351629]
    - [-0.00789533, -8.452e-05, -0.000222172, 0.0896272, 0.000832449, 0.00104966, -0.0109411, -0.0096369, -0.00836226]
    - [-0.0351835, 0.00945929, -0.00227868, 0.000832449, 0.0609482, 0.0187399, 0.0417747, 0.0413692, 0.018853]
    - [-0.0309148, -0.0141146, 0.00397647, 0.00104966, 0.0187399, 0.123837, 0.0644586, 0.0624347, 0.00720406]
    - [-0.0354276, 0.0147345, -0.00667607, -0.0109411, 0.0417747, 0.0644586, 0.0593213, 0.0559243, 0.016337]
    - [-0.0341494, 0.0191215, -0.0148988, -0.0096369, 0.0413692, 0.0624347, 0.0559243, 0.0648726, 0.00195913]
    - [-0.0121763, -0.0188142, 0.00351629, -0.00836226, 0.018853, 0.00720406, 0.016337, 0.00195913, 0.0637336]
    scatter: 0.0187168
    coverage_factor: 2.63847
    libraries: {}
    architectures: [full-layers, parallel]
    parts: [a posteriori memory (registers), a posteriori units, barrel permutations, check node units, check units,
      control, energy units, flip units, leading-zero maximum finder, message memory (registers), registers, saturation
        and framing, stop test, undescribed registers, variable node units, wiring]
    ranges:
      n: [155.0, 1296.0]
      dv: [3.0, 4.0]
      dc: [5.0, 8.0]
      type-2 share: [0.0, 0.0]
      type-3 share: [0.0, 0.296296]
      momentum length: [0.0, 0.0]
      extra energy levels: [0.0, 0.0]
      cores: [1.0, 1.0]
      q: [4.0, 4.0]
      q_app: [6.0, 6.0]
      message bits: [4.0, 4.0]
      lanes: [155.0, 1296.0]
  power_mw:
    rows: 4
    designs: 4
    coefficients: {clock_energy_fj: 8.10681, toggle_energy_fj: 0.962991}
    covariance:
    - [0.0129424, -0.0263632]
    - [-0.0263632, 0.0665568]
    scatter: 0.0708381
    coverage_factor: 2.43918
    libraries: {}
    architectures: [full-layers, parallel]
    parts: [a posteriori memory (registers), a posteriori units, barrel permutations, check node units, check units,
      control, energy units, flip units, leading-zero maximum finder, message memory (registers), registers, saturation
        and framing, stop test, undescribed registers, variable node units, wiring]
    ranges:
      n: [155.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [5.0, 6.0]
      type-2 share: [0.0, 0.0]
      type-3 share: [0.0, 0.296296]
      momentum length: [0.0, 0.0]
      extra energy levels: [0.0, 0.0]
      cores: [1.0, 1.0]
      q: [4.0, 4.0]
      q_app: [6.0, 6.0]
      message bits: [4.0, 4.0]
      lanes: [155.0, 1296.0]

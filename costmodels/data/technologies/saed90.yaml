# `fits` is written by `python -m dse.calibration`.
format: 1
name: saed90
about: Synopsys SAED 90 nm standard cells, as in Le et al. (2018)
family: asic
stage: layout
utilisation: null
node_nm: 90.0
voltage: 1.2
fits:
  clock_mhz:
    rows: 4
    designs: 4
    coefficients: {gate_delay_ns: 0.0649173}
    covariance:
    - [0.000356927]
    scatter: 0.0378037
    coverage_factor: 2.36456
    libraries: {}
    architectures: [parallel]
    parts: [CSTS generator, check units, control, energy units, flip units, leading-zero maximum finder, registers,
      undescribed registers, wiring]
    ranges:
      n: [1296.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [6.0, 6.0]
      type-2 share: [0.0, 0.296296]
      type-3 share: [0.0, 0.296296]
      momentum length: [0.0, 0.0]
      extra energy levels: [0.0, 0.0]
      cores: [1.0, 1.0]
  area_mm2:
    rows: 33
    designs: 26
    coefficients: {gate_area_um2: 4.17616, flip_flop: 5.01929, gate: 0.626271, xor: 2.35716, mux: 2.86372, adder: 7.0,
      wire: 0.0179104, controller: 810.382, timing_pressure: 0.219348}
    covariance:
    - [0.0245167, -0.024852, -0.0217816, -0.0201718, -0.0265944, 0.0, -0.0252038, -0.0260893, -0.000979439]
    - [-0.024852, 0.0512814, 0.00712829, 0.000600025, 0.028513, 0.0, 0.0281464, 0.0177788, 0.00459004]
    - [-0.0217816, 0.00712829, 0.0855423, 0.0125539, 0.016938, 0.0, 0.0230883, 0.0206542, -0.005663]
    - [-0.0201718, 0.000600025, 0.0125539, 0.0673848, 0.0101768, 0.0, 0.0157031, 0.0219984, -0.00473138]
    - [-0.0265944, 0.028513, 0.016938, 0.0101768, 0.0352453, 0.0, 0.0252608, 0.0285, 0.0028316]
    - [0.0, 0.0, 0.0, 0.0, 0.0, 0.16, 0.0, 0.0, 0.0]
    - [-0.0252038, 0.0281464, 0.0230883, 0.0157031, 0.0252608, 0.0, 0.0382369, 0.0360493, 0.00222881]
    - [-0.0260893, 0.0177788, 0.0206542, 0.0219984, 0.0285, 0.0, 0.0360493, 0.0611518, 0.00297472]
    - [-0.000979439, 0.00459004, -0.005663, -0.00473138, 0.0028316, 0.0, 0.00222881, 0.00297472, 0.00838853]
    scatter: 0.0233624
    coverage_factor: 2.03854
    libraries: {}
    architectures: [parallel]
    parts: [CSTS generator, check units, control, energy units, flip units, leading-zero maximum finder, registers,
      undescribed registers, wiring]
    ranges:
      n: [155.0, 9520.0]
      dv: [3.0, 4.0]
      dc: [5.0, 34.0]
      type-2 share: [0.0, 0.303797]
      type-3 share: [0.0, 0.303797]
      momentum length: [0.0, 0.0]
      extra energy levels: [0.0, 0.0]
      cores: [1.0, 1.0]
  power_mw:
    rows: 4
    designs: 4
    coefficients: {clock_energy_fj: 43.3684, toggle_energy_fj: 1.05897}
    covariance:
    - [0.00771145, -0.0124489]
    - [-0.0124489, 0.0264535]
    scatter: 0.0570699
    coverage_factor: 2.44356
    libraries: {}
    architectures: [parallel]
    parts: [CSTS generator, check units, control, energy units, flip units, leading-zero maximum finder, registers,
      undescribed registers, wiring]
    ranges:
      n: [1296.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [6.0, 6.0]
      type-2 share: [0.0, 0.296296]
      type-3 share: [0.0, 0.296296]
      momentum length: [0.0, 0.0]
      extra energy levels: [0.0, 0.0]
      cores: [1.0, 1.0]

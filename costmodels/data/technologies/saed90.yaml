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
    coefficients: {gate_delay_ns: 0.067394}
    covariance:
    - [0.000353349]
    scatter: 0.0376136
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
    coefficients: {gate_area_um2: 3.78012, flip_flop: 5.67679, gate: 0.455817, xor: 2.43431, mux: 2.86089, adder: 7.0,
      wire: 0.0200015, controller: 890.836, timing_pressure: 0.21846}
    covariance:
    - [0.0245117, -0.0244441, -0.024383, -0.0190509, -0.0266377, 0.0, -0.0254578, -0.0261638, -0.000832998]
    - [-0.0244441, 0.0505393, 0.0102972, -0.000601984, 0.0288535, 0.0, 0.0278496, 0.0164055, 0.00427868]
    - [-0.024383, 0.0102972, 0.0892196, 0.0120028, 0.0115801, 0.0, 0.0262701, 0.0233048, -0.00631726]
    - [-0.0190509, -0.000601984, 0.0120028, 0.0709746, 0.00839294, 0.0, 0.0144412, 0.02073, -0.0048777]
    - [-0.0266377, 0.0288535, 0.0115801, 0.00839294, 0.0396881, 0.0, 0.0247074, 0.0290006, 0.00365517]
    - [0.0, 0.0, 0.0, 0.0, 0.0, 0.16, 0.0, 0.0, 0.0]
    - [-0.0254578, 0.0278496, 0.0262701, 0.0144412, 0.0247074, 0.0, 0.0404132, 0.0378651, 0.00214458]
    - [-0.0261638, 0.0164055, 0.0233048, 0.02073, 0.0290006, 0.0, 0.0378651, 0.0670404, 0.00320333]
    - [-0.000832998, 0.00427868, -0.00631726, -0.0048777, 0.00365517, 0.0, 0.00214458, 0.00320333, 0.0098094]
    scatter: 0.0252837
    coverage_factor: 2.03824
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
    coefficients: {clock_energy_fj: 43.4999, toggle_energy_fj: 1.08924}
    covariance:
    - [0.0074303, -0.012078]
    - [-0.012078, 0.025902]
    scatter: 0.0563871
    coverage_factor: 2.44364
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

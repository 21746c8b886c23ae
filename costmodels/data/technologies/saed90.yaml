# `fits` is written by `python -m dse.published`.
format: 1
name: saed90
about: Synopsys SAED 90 nm standard cells at 1.2 V, as in Le et al. (2018)
stage: layout
utilisation: null
fits:
  clock_mhz:
    rows: 4
    coefficients: {gate_delay_ns: 0.0653}
    covariance:
    - [0.000356629]
    scatter: 0.037776
    degrees_of_freedom: 7.00036
    parts: [CSTS generator, check units, control, energy units, flip units, leading-zero maximum finder, registers,
      wiring]
    ranges:
      n: [1296.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [6.0, 6.0]
      type-2 share: [0.0, 0.296296]
      type-3 share: [0.0, 0.296296]
  area_mm2:
    rows: 33
    coefficients: {gate_area_um2: 3.4076, flip_flop: 6.98653, gate: 0.809488, xor: 1.92782, mux: 2.53067, adder: 5.19925,
      wire: 0.0484393, timing_pressure: 0.123118}
    covariance:
    - [0.025456, -0.0219948, -0.0255614, -0.0230095, -0.00789387, -0.0330517, -0.0294548, -0.00275026]
    - [-0.0219948, 0.0820234, 0.00439621, 0.000334271, -0.00271131, 0.00786075, 0.0236734, 0.0123733]
    - [-0.0255614, 0.00439621, 0.15248, -0.000954859, 0.00157106, -0.00813125, 0.0238556, -0.0031481]
    - [-0.0230095, 0.000334271, -0.000954859, 0.0868593, 4.72732e-05, -2.9971e-05, 0.0198761, -0.00518124]
    - [-0.00789387, -0.00271131, 0.00157106, 4.72732e-05, 0.0889935, 0.00277483, 0.00824817, -0.00133215]
    - [-0.0330517, 0.00786075, -0.00813125, -2.9971e-05, 0.00277483, 0.140316, 0.0330551, -0.00862384]
    - [-0.0294548, 0.0236734, 0.0238556, 0.0198761, 0.00824817, 0.0330551, 0.0566269, 0.0082279]
    - [-0.00275026, 0.0123733, -0.0031481, -0.00518124, -0.00133215, -0.00862384, 0.0082279, 0.202127]
    scatter: 0.0890931
    degrees_of_freedom: 34.0759
    parts: [CSTS generator, check units, control, energy units, flip units, leading-zero maximum finder, registers,
      wiring]
    ranges:
      n: [155.0, 9520.0]
      dv: [3.0, 4.0]
      dc: [5.0, 34.0]
      type-2 share: [0.0, 0.303797]
      type-3 share: [0.0, 0.303797]
  power_mw:
    rows: 4
    coefficients: {clock_energy_fj: 43.53, toggle_energy_fj: 1.14043}
    covariance:
    - [0.00716144, -0.0116475]
    - [-0.0116475, 0.0250846]
    scatter: 0.0557227
    degrees_of_freedom: 6.03225
    parts: [CSTS generator, check units, control, energy units, flip units, leading-zero maximum finder, registers,
      wiring]
    ranges:
      n: [1296.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [6.0, 6.0]
      type-2 share: [0.0, 0.296296]
      type-3 share: [0.0, 0.296296]

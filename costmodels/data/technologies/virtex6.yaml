# `fits` is written by `python -m dse.calibration`.
format: 1
name: virtex6
about: Xilinx Virtex-6, as in Le et al. (2015); the device is taken to be an XC6VLX240T
family: fpga
stage: layout
utilisation: null
node_nm: null
voltage: null
capacity: {slices: 37680, brams: 416}
fits:
  clock_mhz:
    rows: 7
    designs: 7
    coefficients: {gate_delay_ns: 0.0862451, register_routing_ns: 0.874842}
    covariance:
    - [0.00849987, -0.0632435]
    - [-0.0632435, 0.477942]
    scatter: 0.026767
    coverage_factor: 2.22817
    libraries: {}
    architectures: [parallel]
    parts: [IVRG generator, LFSR generators, check units, control, energy units, flip units, registers, tree maximum
        finder, undescribed registers, wiring]
    ranges:
      n: [155.0, 155.0]
      dv: [3.0, 3.0]
      dc: [5.0, 5.0]
      type-2 share: [0.0, 0.0]
      type-3 share: [0.0, 0.0]
      momentum length: [0.0, 0.0]
      extra energy levels: [0.0, 0.0]
      cores: [1.0, 1.0]
  flip_flops:
    rows: 7
    designs: 7
    coefficients: {port_flip_flops: 4.04157}
    covariance:
    - [0.000176552]
    scatter: 0.0126514
    coverage_factor: 2.22813
    libraries: {}
    architectures: [parallel]
    parts: [IVRG generator, LFSR generators, check units, control, energy units, flip units, registers, tree maximum
        finder, undescribed registers, wiring]
    ranges:
      n: [155.0, 155.0]
      dv: [3.0, 3.0]
      dc: [5.0, 5.0]
      type-2 share: [0.0, 0.0]
      type-3 share: [0.0, 0.0]
      momentum length: [0.0, 0.0]
      extra energy levels: [0.0, 0.0]
      cores: [1.0, 1.0]
  luts:
    rows: 7
    designs: 7
    coefficients: {gate_luts: 0.166532, mux_luts: 0.403602, adder_luts: 1.17663, cone_luts: 0.659083}
    covariance:
    - [0.0596327, -0.0339795, 0.00515179, -0.0275619]
    - [-0.0339795, 0.0892262, -0.0910183, 0.0113296]
    - [0.00515179, -0.0910183, 0.192918, -0.00755576]
    - [-0.0275619, 0.0113296, -0.00755576, 0.0145249]
    scatter: 0.0139396
    coverage_factor: 2.28445
    libraries: {}
    architectures: [parallel]
    parts: [IVRG generator, LFSR generators, check units, control, energy units, flip units, registers, tree maximum
        finder, undescribed registers, wiring]
    ranges:
      n: [155.0, 155.0]
      dv: [3.0, 3.0]
      dc: [5.0, 5.0]
      type-2 share: [0.0, 0.0]
      type-3 share: [0.0, 0.0]
      momentum length: [0.0, 0.0]
      extra energy levels: [0.0, 0.0]
      cores: [1.0, 1.0]

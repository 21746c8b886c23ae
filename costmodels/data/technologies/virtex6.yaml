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
    coefficients: {gate_delay_ns: 0.113566, register_routing_ns: 0.92375}
    covariance:
    - [0.00956682, -0.0669931]
    - [-0.0669931, 0.475881]
    scatter: 0.0270223
    coverage_factor: 2.22821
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
    coefficients: {gate_luts: 0.1685, mux_luts: 0.360491, adder_luts: 1.09934, cone_luts: 0.651681}
    covariance:
    - [0.0569462, -0.0405843, -0.00172636, -0.0274229]
    - [-0.0405843, 0.10592, -0.0878413, 0.0147257]
    - [-0.00172636, -0.0878413, 0.191306, -0.00453781]
    - [-0.0274229, 0.0147257, -0.00453781, 0.0149736]
    scatter: 0.0138374
    coverage_factor: 2.28216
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

# `fits` is written by `python -m dse.calibration`.
format: 1
name: ihp130
about: IHP's open SG13G2 library, from components synthesised with Yosys, before layout
family: asic
stage: synthesis
utilisation: 1.0
node_nm: 130.0
voltage: 1.2
synthesis: {library_sha256: 6f50333c719d8f324c9f8a18197e034ae531de3655002eb9d10c04f281ee0660, yosys: '0.70', opensta: 2.0.17}
priors: {wire: 0.0001, controller: 30.0, gate_area_um2: 8.1648}
fits:
  clock_mhz:
    rows: 115
    designs: 115
    coefficients: {gate_delay_ns: 0.095483}
    covariance:
    - [0.000112528]
    scatter: 0.214745
    coverage_factor: 1.98027
    libraries: {}
    architectures: [single component]
    parts: [CSTS generator, I/O buffers, IVRG generator, LFSR generators, a posteriori memory (registers), a posteriori
        units, barrel permutations, benes permutations, check node units, check units, control, de-rotation, energy
        units, flip units, leading-zero maximum finder, message memory (registers), mux permutations, pipeline registers,
      registers, saturation and framing, stop test, tree maximum finder, variable node units, wiring]
    ranges: {}
  area_mm2:
    rows: 198
    designs: 181
    coefficients: {gate_area_um2: 7.0692, flip_flop: 6.50014, gate: 1.23949, xor: 1.65514, mux: 2.65875, adder: 5.53996,
      wire: 0.0001, controller: 30.0, timing_pressure: 0.138801}
    covariance:
    - [0.0216855, -0.0216479, -0.0212931, -0.0211886, -0.0212603, -0.0212875, 0.0, 0.0, -0.00346733]
    - [-0.0216479, 0.0218549, 0.0212343, 0.0211356, 0.0211673, 0.0212437, 0.0, 0.0, 0.0035924]
    - [-0.0212931, 0.0212343, 0.0218156, 0.0211193, 0.0214123, 0.0214159, 0.0, 0.0, -0.00156621]
    - [-0.0211886, 0.0211356, 0.0211193, 0.021873, 0.0212797, 0.0212002, 0.0, 0.0, -0.0009224]
    - [-0.0212603, 0.0211673, 0.0214123, 0.0212797, 0.0215799, 0.0213604, 0.0, 0.0, -0.00156935]
    - [-0.0212875, 0.0212437, 0.0214159, 0.0212002, 0.0213604, 0.0217484, 0.0, 0.0, -0.000945252]
    - [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.44, 0.0, 0.0]
    - [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0]
    - [-0.00346733, 0.0035924, -0.00156621, -0.0009224, -0.00156935, -0.000945252, 0.0, 0.0, 0.0428835]
    scatter: 0.165802
    coverage_factor: 1.97214
    libraries: {}
    architectures: [single component]
    parts: [CSTS generator, I/O buffers, IVRG generator, LFSR generators, a posteriori memory (registers), a posteriori
        units, barrel permutations, benes permutations, check node units, check units, control, de-rotation, energy
        units, flip units, leading-zero maximum finder, message memory (registers), mux permutations, pipeline registers,
      registers, saturation and framing, stop test, tree maximum finder, variable node units, wiring]
    ranges: {}

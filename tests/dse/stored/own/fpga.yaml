format: 1
name: fpga
about: fitted to 4 rows of fpga.csv
family: fpga
stage: unstated
utilisation: null
node_nm: null
voltage: null
capacity: {slices: 54650, brams: 545}
priors: {gate_delay_ns: 0.174191, register_routing_ns: 0.629059, port_flip_flops: 2.8608, gate_luts: 0.117818, mux_luts: 0.186661,
  adder_luts: 0.693163, cone_luts: 0.763125, slices_per_lut: 0.236979, slices_per_flip_flop: 0.20223, clock_energy_pj: 0.05,
  toggle_energy_pj: 1.0}
fits:
  clock_mhz:
    rows: 4
    designs: 4
    coefficients: {gate_delay_ns: 0.0688756, register_routing_ns: 0.530258}
    covariance:
    - [0.00583036, -0.0481807]
    - [-0.0481807, 0.456166]
    scatter: 0.049296
    coverage_factor: 2.36828
    libraries: {}
    architectures: [pipelined]
    parts: [a posteriori memory (ram), a posteriori units, barrel permutations, check node units, control, message
        memory (ram), pipeline registers, saturation and framing, stop test, undescribed registers, variable node
        units]
    ranges:
      n: [1944.0, 1944.0]
      dv: [11.0, 11.0]
      dc: [8.0, 8.0]
      q: [4.0, 6.0]
      q_app: [6.0, 8.0]
      message bits: [4.0, 6.0]
      lanes: [72.0, 216.0]
      cores: [1.0, 1.0]
  luts:
    rows: 4
    designs: 4
    coefficients: {gate_luts: 0.0736668, mux_luts: 0.09746, adder_luts: 0.425932, cone_luts: 0.495003}
    covariance:
    - [0.203811, -0.0442487, -0.0284478, -0.0474012]
    - [-0.0442487, 0.122654, -0.0670738, -0.0610875]
    - [-0.0284478, -0.0670738, 0.203086, -0.0275803]
    - [-0.0474012, -0.0610875, -0.0275803, 0.100905]
    scatter: 0.0175867
    coverage_factor: 2.38258
    libraries: {}
    architectures: [pipelined]
    parts: [a posteriori memory (ram), a posteriori units, barrel permutations, check node units, control, message
        memory (ram), pipeline registers, saturation and framing, stop test, undescribed registers, variable node
        units]
    ranges:
      n: [1944.0, 1944.0]
      dv: [11.0, 11.0]
      dc: [8.0, 8.0]
      q: [4.0, 6.0]
      q_app: [6.0, 8.0]
      message bits: [4.0, 6.0]
      lanes: [72.0, 216.0]
      cores: [1.0, 1.0]
  slices:
    rows: 4
    designs: 4
    coefficients: {port_flip_flops: 2.8608, slices_per_lut: 0.278967, slices_per_flip_flop: 0.277753}
    covariance:
    - [1.0, 0.0, 0.0]
    - [0.0, 0.00317956, -0.0255782]
    - [0.0, -0.0255782, 0.212598]
    scatter: 0.0180637
    coverage_factor: 2.36948
    libraries: {}
    architectures: [pipelined]
    parts: [a posteriori memory (ram), a posteriori units, barrel permutations, check node units, control, message
        memory (ram), pipeline registers, saturation and framing, stop test, undescribed registers, variable node
        units]
    ranges:
      n: [1944.0, 1944.0]
      dv: [11.0, 11.0]
      dc: [8.0, 8.0]
      q: [4.0, 6.0]
      q_app: [6.0, 8.0]
      message bits: [4.0, 6.0]
      lanes: [72.0, 216.0]
      cores: [1.0, 1.0]

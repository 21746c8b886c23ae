# `fits` is written by `python -m dse.calibration`.
format: 1
name: zynq7000
about: Xilinx Zynq-7000 XC7Z045, speed grade 1, as in Nguyen-Ly et al. (2017)
family: fpga
stage: layout
utilisation: null
node_nm: null
voltage: null
capacity: {slices: 54650, brams: 545}
fits:
  clock_mhz:
    rows: 12
    designs: 12
    coefficients: {gate_delay_ns: 0.241277, register_routing_ns: 1.1625}
    covariance:
    - [0.00227126, -0.0173609]
    - [-0.0173609, 0.147693]
    scatter: 0.0470574
    coverage_factor: 2.14047
    libraries: {}
    architectures: [full-layers, pipelined]
    parts: [a posteriori memory (registers), a posteriori units, barrel permutations, check node units, control,
      message memory (ram), pipeline registers, saturation and framing, undescribed registers, variable node units]
    ranges:
      n: [1296.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [6.0, 6.0]
      q: [4.0, 4.0]
      q_app: [6.0, 6.0]
      message bits: [2.0, 4.0]
      lanes: [324.0, 1296.0]
      cores: [1.0, 1.0]
  slices:
    rows: 12
    designs: 12
    coefficients: {port_flip_flops: 2.82056, gate_luts: 0.0973855, mux_luts: 0.22502, adder_luts: 0.695934, cone_luts: 0.705321,
      slices_per_lut: 0.23123, slices_per_flip_flop: 0.201639}
    covariance:
    - [0.424013, 0.00652827, -0.0205144, -0.00966571, 0.00201135, -0.00338666, -0.244167]
    - [0.00652827, 0.187716, 0.00453443, -0.000549964, -0.0067092, -0.0157132, 0.00290527]
    - [-0.0205144, 0.00453443, 0.137196, -0.0804732, -0.000866435, -0.0315665, 0.0080549]
    - [-0.00966571, -0.000549964, -0.0804732, 0.175857, 0.0331132, -0.0172184, 0.0113685]
    - [0.00201135, -0.0067092, -0.000866435, 0.0331132, 0.0511446, -0.0211445, -0.00606272]
    - [-0.00338666, -0.0157132, -0.0315665, -0.0172184, -0.0211445, 0.0230292, 0.00215203]
    - [-0.244167, 0.00290527, 0.0080549, 0.0113685, -0.00606272, 0.00215203, 0.143262]
    scatter: 0.0279112
    coverage_factor: 2.16215
    libraries: {}
    architectures: [full-layers, pipelined]
    parts: [a posteriori memory (registers), a posteriori units, barrel permutations, check node units, control,
      message memory (ram), pipeline registers, saturation and framing, undescribed registers, variable node units]
    ranges:
      n: [1296.0, 1296.0]
      dv: [3.0, 3.0]
      dc: [6.0, 6.0]
      q: [4.0, 4.0]
      q_app: [6.0, 6.0]
      message bits: [2.0, 4.0]
      lanes: [324.0, 1296.0]
      cores: [1.0, 1.0]

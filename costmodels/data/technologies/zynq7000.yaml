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
    coefficients: {gate_delay_ns: 0.174191, register_routing_ns: 0.629059}
    covariance:
    - [0.00121222, -0.0172943]
    - [-0.0172943, 0.286167]
    scatter: 0.0422258
    coverage_factor: 2.13671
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
    coefficients: {port_flip_flops: 2.8608, gate_luts: 0.117818, mux_luts: 0.186661, adder_luts: 0.693163, cone_luts: 0.763125,
      slices_per_lut: 0.236979, slices_per_flip_flop: 0.20223}
    covariance:
    - [0.420147, 0.00766683, -0.0170433, -0.0136639, -0.000466839, -0.0041159, -0.243586]
    - [0.00766683, 0.162261, -0.000226692, 0.00732809, 0.00019121, -0.0184722, 0.00175263]
    - [-0.0170433, -0.000226692, 0.157071, -0.0800142, -0.00121079, -0.0298153, 0.00919265]
    - [-0.0136639, 0.00732809, -0.0800142, 0.164056, 0.0266544, -0.0193067, 0.0118465]
    - [-0.000466839, 0.00019121, -0.00121079, 0.0266544, 0.0490446, -0.0211215, -0.00567312]
    - [-0.0041159, -0.0184722, -0.0298153, -0.0193067, -0.0211215, 0.0225785, 0.00221661]
    - [-0.243586, 0.00175263, 0.00919265, 0.0118465, -0.00567312, 0.00221661, 0.144062]
    scatter: 0.028499
    coverage_factor: 2.16379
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

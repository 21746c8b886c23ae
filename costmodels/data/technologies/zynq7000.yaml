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
    coefficients: {port_flip_flops: 2.77916, gate_luts: 0.126519, mux_luts: 0.199411, adder_luts: 0.66486, cone_luts: 0.71145,
      slices_per_lut: 0.237957, slices_per_flip_flop: 0.203278}
    covariance:
    - [0.426369, 0.00679092, -0.0198037, -0.0123101, 0.00165318, -0.00395421, -0.244057]
    - [0.00679092, 0.159302, 0.00267334, 0.00198611, 0.000407737, -0.0192378, 0.00249474]
    - [-0.0198037, 0.00267334, 0.152122, -0.0791876, -0.00579214, -0.0307859, 0.00845837]
    - [-0.0123101, 0.00198611, -0.0791876, 0.167896, 0.0319237, -0.0182612, 0.0123062]
    - [0.00165318, 0.000407737, -0.00579214, 0.0319237, 0.0509768, -0.020307, -0.0061324]
    - [-0.00395421, -0.0192378, -0.0307859, -0.0182612, -0.020307, 0.0226355, 0.00221403]
    - [-0.244057, 0.00249474, 0.00845837, 0.0123062, -0.0061324, 0.00221403, 0.142403]
    scatter: 0.0273658
    coverage_factor: 2.16384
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

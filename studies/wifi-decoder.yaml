about: One decoder for all 12 Wi-Fi codes. Area against the throughput of its slowest mode, with FER at most 0.01 in each.
design: {serves: wifi, technology: ihp130, decoder: min-sum, architecture: block-serial, gain: tune}
space:
  q: [5, 6]
  q_app: [7, 8]
  offset: [1, 2]
  max_iterations: [10, 15]
  parallelism: [14, 27, 41, 81]
  blocks_per_cycle: [1, 2]
  pipeline_stages: [4, 6, 8]
  compressed: [false, true]
  memory: [ram, auto]
modes:  # Each is where the baseline has an FER of about 0.004.
  - {code: wifi-648-r12, ebn0: 2.5}
  - {code: wifi-648-r23, ebn0: 3.05}
  - {code: wifi-648-r34, ebn0: 3.55}
  - {code: wifi-648-r56, ebn0: 4.3}
  - {code: wifi-1296-r12, ebn0: 2.2}
  - {code: wifi-1296-r23, ebn0: 2.75}
  - {code: wifi-1296-r34, ebn0: 3.25}
  - {code: wifi-1296-r56, ebn0: 3.95}
  - {code: wifi-1944-r12, ebn0: 2.15}
  - {code: wifi-1944-r23, ebn0: 2.6}
  - {code: wifi-1944-r34, ebn0: 3.1}
  - {code: wifi-1944-r56, ebn0: 3.85}
objectives: {info_throughput_gbps: max, area_mm2: min}
constraints: {fer: {max: 0.01}}
baselines: [wifi-block-serial]
budget: {trials: 96, errors: 30, max_frames: 5000}

about: Slices against throughput for 802.11n at rate 1/2, with FER at most 0.01 at 2 dB.
design: {code: wifi-1944-r12, technology: zynq7000, ebn0: 2, decoder: min-sum, offset: 1, gain: tune}
space:
  q: {low: 4, high: 6}
  parallelism: [3, 9, 27, 81]
  architecture: [layered, pipelined]
  compressed: [false, true]
objectives: {throughput_gbps: max, slices: min}
constraints: {fer: {max: 0.01}}
budget: {trials: 48, max_frames: 50000}

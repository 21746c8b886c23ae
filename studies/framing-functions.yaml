about: Which framing functions give the most throughput per slice for their FER?
design: {code: dv3-r050-n1296, technology: zynq7000, ebn0: 2.5, decoder: ns-faid, q: 4, early_stop: false, gain: tune}
space:
  framing: search
  framing_bits: [2, 3]
objectives: {throughput_per_area: max, fer: min}
baselines: [nguyenly2017-ms, nguyenly2017-ns-faid-3, nguyenly2017-ns-faid-2]
budget: {trials: 48}

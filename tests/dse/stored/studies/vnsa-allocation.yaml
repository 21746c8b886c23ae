about: Which share and placement of idle units gives a VNSA decoder the most throughput per area for its FER?
design: {code: dv3-r050-n1296, technology: saed90, crossover: 0.014}
space:
  decoder: [vnsa-pgdbf, vnsa-im-pgdbf]
  p0: {low: 0.5, high: 1.0}
  allocation: search
objectives: {throughput_per_area: max, fer: min}
baselines: [le2018-gdbf, le2018-csts, le2018-vnsa, le2018-vnsa-im]
budget: {trials: 80, minutes: 10, errors: 70}
seed: 1

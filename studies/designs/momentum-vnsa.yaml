about: VNSA-IM with momentum and no random generator, for FER below 1e-5 at crossover 0.03
code: dv3-r050-n1296
crossover: 0.03
technology: saed90
decoder: vnsa-im-pgdbf
p0: 0.9
allocation: spaced
momentum: [2, 2, 2, 1]
channel_weight: 1

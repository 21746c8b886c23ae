about: GDBF of Le et al. 2018, Table III
code: dv3-r050-n1296
crossover: 0.01
technology: saed90
decoder: gdbf

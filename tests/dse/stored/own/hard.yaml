format: 1
code: matrix.alist
decoder: pgdbf
rng: csts
p0: 0.8
max_iterations: 40
crossover: 0.02
technology: asic.yaml

# The paper does not give its ring's contents. This stand-in was chosen to take the published 5.15 cycles,
# so that match is by choice and validates nothing.
about: CSTS-PGDBF of Le et al. 2018, Table III, with a stand-in ring
code: dv3-r050-n1296
crossover: 0.01
technology: saed90
decoder: pgdbf
p0: 0.7
rng: csts
rng_length: 54
rng_seed: 10

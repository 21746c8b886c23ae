design: {code: tanner-155, decoder: gdbf, crossover: 0.0001}
space: {max_iterations: [20, 30]}
objectives: {throughput_per_area: max, fer: min}
budget: {errors: 20, method: rare}

format: 1
code: ccsds-128
decoder: gdbf
max_iterations: 20

"""Error rates too low to sample plainly. docs/error-floors.md explains the method.

A *pattern* is the noise of one frame. Failing patterns are found in two ways. *Splitting* samples them on a noisier
channel, and moves them step by step to the real one. *Planting* makes a few bits very noisy, or *heats* them, and
weighs each failure by how much likelier that has made it. A *source* is a way of choosing those bits.

A *survey* first settles how the two share the work. Each *replicate* is then one independent estimate. A *family* is
the patterns that descend from one sampled failure, or from one planted set.
"""

"""A decoder that a plug-in gives as one function over a batch of frames."""

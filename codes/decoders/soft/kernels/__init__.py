"""The compiled soft decoder. A vector's lanes hold `many_frames`, or on long codes many checks of `one_frame`.

Values are kept multiplied by the sign that was sent, so negative means wrong. The decoder would then see the
all-zero word, but for one thing: it takes zero for positive. So what was sent is kept, to break ties as it would.
"""

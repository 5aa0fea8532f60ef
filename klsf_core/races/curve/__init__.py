"""The q_max curve: the expected work of BVNS for many values of q_max, on one graph."""

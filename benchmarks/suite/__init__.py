"""The benchmark: Sigmax beside its peers, on the same problems in one run."""

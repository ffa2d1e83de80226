"""The solvers that Sigmax is measured against. Each runs in a process of its own."""

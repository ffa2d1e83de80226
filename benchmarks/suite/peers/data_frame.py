"""pandas on the way from a CSV file of prices to pairwise correlations. Each result is a line "@name value"."""

import os
import resource
import time

import numpy as np
import pandas as pd


def main() -> None:
    start, cpu_start = time.perf_counter(), time.process_time()
    prices = pd.read_csv(os.environ["BENCHMARK_SOURCE"], index_col=0)
    read, cpu_read = time.perf_counter(), time.process_time()
    correlations = prices.pct_change(fill_method=None).corr()
    print("@wall", time.perf_counter() - read)
    print("@cpu", time.process_time() - cpu_read)
    print("@read_wall", read - start)
    print("@read_cpu", cpu_read - cpu_start)
    print("@peak", 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
    np.save(os.environ["BENCHMARK_ANSWER"], correlations.to_numpy())


if __name__ == "__main__":
    main()

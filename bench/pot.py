"""Times POT's network simplex on raw doubles from standard input: supplies, demands, then costs."""
import json
import sys
import time

import numpy
import ot

sources, destinations, runs = map(int, sys.argv[1:])
data = numpy.frombuffer(sys.stdin.buffer.read()).copy()
supply, demand, costs = numpy.split(data, [sources, sources + destinations])
costs = costs.reshape(sources, destinations)
times = []
for _ in range(runs):
    start = time.perf_counter()
    plan = ot.emd(supply, demand, costs, numItermax=10**9)
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps({"solve": float(numpy.median(times)), "total": float((plan * costs).sum())}))

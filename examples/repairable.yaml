# The bridge system, with parts that are mended. What does a second crew buy?
title: A repairable bridge
problem:
  type: cut-sets
  cut-sets: [[a, b], [d, e], [a, c, e], [b, c, d]]
  repairable:
    failure-rate: {a: 1e-4, b: 2e-4, c: 1e-3, d: 1e-4, e: 3e-4}
    repair-rate: 1/24
    crews: 1
sweep: {problem.repairable.crews: [1, 2]}
target: [W > 0, mean time to W > 0, long-run share of W > 0]
seed: 1

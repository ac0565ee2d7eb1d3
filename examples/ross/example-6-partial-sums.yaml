# Ross's Example 6: how often a walk of 20 standard normal steps lies more than
# c standard deviations from zero. The references come from quadrature.
title: "Ross, Example 6: partial sums"
problem:
  type: partial-sums
  steps: 20
  threshold: 2
cases:
  c = 2: {reference: {W = 0: 0.770176626, W = 2: 0.0382279256}}
  c = 2.5: {problem.threshold: 2.5, reference: {W = 0: 0.92270648, W = 2: 0.0136091417}}
target: [W = 0, W = 2]
estimators: [raw, cbse, chen-stein, best-linear]
runs: 50000
seed: 1

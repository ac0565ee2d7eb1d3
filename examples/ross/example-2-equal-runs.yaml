# Ross's Example 2: rolls of a fair five-sided die, and the chance that no run
# of r equal rolls starts at any of the first 1,000. That takes 999 + r rolls.
title: "Ross, Example 2: runs of equal values"
problem:
  type: pattern
  alphabet: [1, 2, 3, 4, 5]
  probabilities: 1/5
  length: 1005
  run-length: 6
cases:
  r = 5: {problem.run-length: 5, problem.length: 1004, reference: 0.275892895}
  r = 6: {reference: 0.773813551}
  r = 7: {problem.run-length: 7, problem.length: 1006, reference: 0.950060324}
target: W = 0
estimators: [raw, cbse, chen-stein, best-linear]
runs: 50000
seed: 1

# Ross's Example 7: the chance that a five-component bridge works. Components
# fail with probabilities c/10, c/12, c/15, c/20 and c/30, here for c = 1, 2, 5.
# cbse has a smaller variance than chen-stein until failures are common.
title: "Ross, Example 7: a bridge system"
problem:
  type: cut-sets
  components: {1: 1/10, 2: 1/12, 3: 1/15, 4: 1/20, 5: 1/30}
  cut-sets: [[1, 2], [4, 5], [1, 3, 5], [2, 3, 4]]
cases:
  c = 1: {reference: 0.989578704}
  c = 2: {problem.components: {1: 2/10, 2: 2/12, 3: 2/15, 4: 2/20, 5: 2/30}, reference: 0.95722963}
  c = 5: {problem.components: {1: 5/10, 2: 5/12, 3: 5/15, 4: 5/20, 5: 5/30}, reference: 0.732060185}
target: W = 0
estimators: [raw, cbse, chen-stein, best-linear]
runs: 50000
seed: 1

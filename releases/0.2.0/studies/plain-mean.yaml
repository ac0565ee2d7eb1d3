title: Plain means
problem:
  type: cut-sets
  components: {1: 0.1, 2: 1/12, 3: 1/15, 4: 5%, 5: 1/30}
  cut-sets: [[1, 2], [4, 5], [1, 3, 5], [2, 3, 4]]
target: [W > 0, W = 2]
estimators: [raw, chen-stein, {name: cbse, probes: 2}, best-linear, conditioning, exact]
runs: 4096
seed: 1

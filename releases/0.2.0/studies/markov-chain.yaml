problem: {type: fixed-sum, probabilities: [0.2, 0.4, 0.5, 0.6, 0.8], sum: 2, weights: [5, 4, 3, 2, 1], sampler: swap-mcmc}
target: T >= 7
estimators: raw
runs: 4096
seed: 1

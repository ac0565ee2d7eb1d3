problem: {type: gaussian, dimension: 10, autocorrelation: 0.9}
target: W > 0
solve: {key: problem.thresholds, between: [1, 5], probability: 5%}
estimators: cbse
runs: 4096
seed: 1

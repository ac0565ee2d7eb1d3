problem: {type: gaussian, dimension: 5, autocorrelation: 0.3, thresholds: 30}
target: W = 5
estimators: auto
runs: 1024
seed: 1

problem: {type: gaussian, dimension: 12, autocorrelation: 0.5, thresholds: 2}
target: W >= 7
estimators: [splitting, importance]
runs: 256
seed: 1

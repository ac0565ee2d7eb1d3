title: The threshold that keeps false alarms at 5% over 100 correlated tests
problem: {type: gaussian, dimension: 100, autocorrelation: 0.9}
target: W > 0
solve: {key: problem.thresholds, between: [2, 6], probability: 5%}
seed: 1

problem: {type: partial-sums, steps: 20, threshold: 2}
target: W = 0
estimators: [auto, fitted-stein]
runs: 4096
time-limit: 60ms
seed: 1

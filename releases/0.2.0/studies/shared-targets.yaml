problem: {type: partial-sums, steps: 10, threshold: 2}
target: [W > 0, W >= 3]
estimators: [raw, cbse]
runs: 4096
seed: 1

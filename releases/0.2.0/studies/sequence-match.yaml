problem: {type: sequence-match, probabilities: [0.3, 0.2, 0.2, 0.3], lengths: [30, 40], word-length: 6}
estimators: cbse
runs: 4096
seed: 1

problem: {type: independent, probabilities: [0.02, 0.05, 0.1, 0.1, 0.25, 0.3, 0.01, 0.04]}
target: W >= 4
estimators: [auto, importance, fitted-stein]
runs: 4096
seed: 1

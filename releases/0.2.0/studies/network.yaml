problem: {type: network, file: network.csv, terminals: [Harbour, Hospital], failure: failure}
estimators: [auto, importance]
runs: 4096
seed: 1

problem: {type: fault-tree, file: event-tree.xml, sequence: all}
estimators: [auto, exact]
list-cut-sets: 3
uncertainty: 200
rank-components: true
runs: 4096
seed: 1

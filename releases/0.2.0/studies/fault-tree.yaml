problem: {type: fault-tree, file: fault-tree.xml, mission-time: 4380, components: {operator: 0.05}}
rank-components: true
runs: 4096
seed: 1

title: Cooling after a loss of power, averaged over a year of monthly tests
problem:
  type: fault-tree
  file: event-tree.xml
  sequence: overheated
  time-average: true
estimators: exact
list-cut-sets: 5
uncertainty: 2000
rank-components: true
seed: 1

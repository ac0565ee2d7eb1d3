title: Could two groups differ so much by chance?
# A permutation test on made-up scores: they are dealt out anew, and the groups stay as they are.
problem:
  type: formula
  constants:
    score: {file: formula-groups.csv, column: score}
    treated: {file: formula-groups.csv, column: treated}
  variables:
    dealt: {law: shuffle, values: score}
  events: sum(dealt * treated) >= sum(score * treated)
precision: 5%

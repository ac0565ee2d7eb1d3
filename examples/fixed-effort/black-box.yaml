# Run with: ./seldom run examples/fixed-effort/black-box.yaml --plugin examples/fixed-effort
title: How far a losing gambler gets, by a plug-in's splitting
problem: {type: ruin, win: 0.3, fortune: 20}
target: [W >= 10, quantile 99.99% of W]
estimators: fixed-effort
precision: 2%
seed: 1

# The price of a call on the average of twelve monthly prices. The call on their
# geometric average has a closed form (Kemna and Vorst, "A pricing method for
# options based on average asset values"), and so serves as a control.
#
#   seldom run examples/asian-option.yaml --output table.tex --report report.html
title: An Asian option
problem:
  type: formula
  constants: {spot: 100, strike: 100, rate: 5%, volatility: 20%, step: 1/12}
  variables:
    shock: {law: normal, count: 12}
  let:
    logs: log(spot) + cumsum((rate - volatility^2 / 2) * step + volatility * sqrt(step) * shock)
    price: exp(-rate) * max(mean(exp(logs)) - strike, 0)
    geometric: exp(-rate) * max(exp(mean(logs)) - strike, 0)
  events: price > 0
target: mean of price
estimators:
  - raw
  - antithetic
  - latin-hypercube
  - {name: control-variates, controls: {geometric: 5.940200222}}
reference: 6.15603
runs: 8192
replications: 100
seed: 1

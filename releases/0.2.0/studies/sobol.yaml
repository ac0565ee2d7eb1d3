problem: {type: gaussian, dimension: 6, equicorrelation: 0.3, thresholds: 2, two-sided: true}
estimators: [raw, cbse]
points: sobol
runs: 4096
seed: 1

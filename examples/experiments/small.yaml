title: Three solvers on two stores
chain:
  distributor: { holdingCost: 1, orderCost: 60, leadTime: 1, maxReviewPeriod: 4 }
  retailerDefaults: { holdingCost: 2, backlogCost: 8, orderCost: 40, leadTime: 1, maxReviewPeriod: 4 }
settings:
  - { name: near, demand: [[0, 40], [0, 20]] }
  - { name: far, demand: [[0, 40], [0, 20]], draws: near, chain: { distributor: { leadTime: 3 } } }
periods: 30
streams: 3
solvers: [auto, hga-pso, textbook]
seeds: 2

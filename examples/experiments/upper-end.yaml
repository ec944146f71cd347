title: What the way of drawing demand does to Table 5
chain:
  distributor: { holdingCost: 1, orderCost: 160, leadTime: 1, maxReviewPeriod: 5 }
  retailerDefaults: { holdingCost: 2, orderCost: 160, leadTime: 1, maxReviewPeriod: 5 }
  retailers:
    - { name: R1, backlogCost: 10 }
    - { name: R2, backlogCost: 8 }
    - { name: R3, backlogCost: 6 }
    - { name: R4, backlogCost: 4 }
settings:
  - { name: A, demand: [[0, 80], [0, 80], [0, 80], [0, 80]] }
  - { name: B, demand: [[0, 80], [0, 60], [0, 40], [0, 20]] }
  - { name: C, demand: [[0, 20], [0, 40], [0, 60], [0, 80]] }
  # The same random numbers, with the upper end of each range left out.
  - { name: A excluded, draws: A, demand: [[0, 79], [0, 79], [0, 79], [0, 79]] }
  - { name: B excluded, draws: B, demand: [[0, 79], [0, 59], [0, 39], [0, 19]] }
  - { name: C excluded, draws: C, demand: [[0, 19], [0, 39], [0, 59], [0, 79]] }
periods: [40, 400]
streams: 60

# Made-up costs for generated-sales.csv. Costs and lead times are per day.
distributor: { holdingCost: 0.01, orderCost: 30, leadTime: 4, maxReviewPeriod: 7 }
retailerDefaults: { holdingCost: 0.03, backlogCost: 0.4, orderCost: 6, leadTime: 2, maxReviewPeriod: 7 }
retailers:
  - { name: North, backlogCost: 0.6 }
  - { name: Airport, fillRate: 0.98 }

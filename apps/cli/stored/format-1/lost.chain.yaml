shortage: lost
chargeEmptyOrders: false
distributor: { holdingCost: 1, orderCost: 40, leadTime: 2, maxReviewPeriod: 3 }
retailerDefaults: { holdingCost: 2, lostSaleCost: 15, orderCost: 10, leadTime: 1, maxReviewPeriod: 3 }
retailers:
  - { name: North, fillRate: 0.95 }

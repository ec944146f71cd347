/** The largest chain that is taken. Within these, every quantity is exact in a double. */
export const chainLimits = {
  retailers: 10_000,
  periods: 20_000,
  retailerPeriods: 20_000_000,
  reviewPeriod: 366,
  leadTime: 100_000,
  totalDemand: 1e14,
  baseStock: 1e15,
  cost: 1e15,
} as const;

import fc from "fast-check";

const between = (min, max) => fc.integer({ min, max });
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });

/** Random chains. Sizes are upper limits; the switches add what lies beyond the paper. */
export function chains({
  retailers = 4,
  periods = 20,
  demand = 12,
  leadTime = 4,
  reviewPeriod = 4,
  lostSales = false,
  targets = false,
  movingLevels = false,
  freeEmptyOrders = false,
} = {}) {
  const member = {
    holdingCost: between(0, 4),
    orderCost: between(0, 30),
    leadTime: between(1, leadTime),
    maxReviewPeriod: between(1, reviewPeriod),
  };
  return fc.tuple(between(1, retailers), between(1, periods)).chain(([count, length]) => {
    const retailer = fc.record({
      ...member,
      [lostSales ? "lostSaleCost" : "backlogCost"]: targets ? fc.constantFrom(0, 0, 3) : between(0, 12),
      demand: listOf(between(0, demand), length),
      ...(targets && { fillRate: fc.constantFrom(0.5, 0.8, 0.9, 1) }),
      ...(movingLevels && {
        forecast: listOf(
          between(0, 4 * demand).map((quarters) => quarters / 4),
          length + 1,
        ),
      }),
    });
    return fc.tuple(fc.record(member), listOf(retailer, count)).map(([distributor, listed]) => ({
      distributor: { ...distributor },
      retailers: listed.map((settings, place) => ({ name: `R${place + 1}`, ...settings })),
      ...(lostSales && { shortage: "lost" }),
      ...(freeEmptyOrders && { chargeEmptyOrders: false }),
    }));
  });
}

/** Random policies for a chain, with base stocks low enough for the distributor to run short. */
export function policies(chain) {
  const peak = Math.max(1, ...chain.retailers.flatMap(({ demand }) => demand));
  const memberPolicy = ({ maxReviewPeriod }, most) =>
    fc
      .tuple(between(1, maxReviewPeriod), between(chain.retailers[0].forecast ? -most : 0, most))
      .map(([reviewPeriod, baseStock]) => ({ reviewPeriod, baseStock }));
  const distributor = memberPolicy(chain.distributor, 2 * peak * chain.retailers.length);
  return fc
    .tuple(distributor, ...chain.retailers.map((retailer) => memberPolicy(retailer, 4 * peak)))
    .map(([distributor, ...retailers]) => ({ distributor, retailers }));
}

/** Random [chain, policy] pairs. */
export function chainsWithPolicies(options) {
  return chains(options).chain((chain) => fc.tuple(fc.constant(chain), policies(chain)));
}

/** Checks a property, which may be async, on a fixed seed. */
export function forAll(arbitrary, numRuns, check) {
  return fc.assert(
    fc.asyncProperty(arbitrary, async (value) => {
      await check(value);
    }),
    { seed: 2022, numRuns },
  );
}

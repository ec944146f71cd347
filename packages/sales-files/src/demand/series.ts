import { DUST, type Selection } from "./survey.js";

/** Sales less returns, per period, for each location of the SKU and each of `idle`. */
export function netSales(
  { timeline, forEach }: Selection,
  sku: number,
  idle: readonly number[],
): Map<number, Float64Array> {
  const series = new Map(idle.map((location) => [location, new Float64Array(timeline.periods)]));
  forEach(sku, (location, period, quantity) => {
    let net = series.get(location);
    if (net === undefined) {
      net = new Float64Array(timeline.periods);
      series.set(location, net);
    }
    net[period] += quantity;
  });
  return series;
}

/** Rounds the running total. Only what rounding has left over is carried, which keeps large totals exact. */
export function wholeUnits(net: Float64Array): number[] {
  const demand: number[] = new Array(net.length);
  let carried = 0;
  for (let period = 0; period < net.length; period++) {
    const due = carried + Math.max(0, net[period]);
    demand[period] = Math.max(0, Math.floor(due + 0.5 + DUST));
    carried = due - demand[period];
  }
  return demand;
}

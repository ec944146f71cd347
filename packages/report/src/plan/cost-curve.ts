import { dot, line } from "@observablehq/plot";
import { createEvaluator, hasMovingLevels, periodsOf, toVector } from "@rationer/core-model";
import { COLOURS, figure, tickLabel, titled } from "../charts/figure.js";
import { money, sumOf, whole } from "../page/format.js";
import type { Html } from "../page/html.js";
import type { ReportItem, ReportModel } from "../result.js";
import { policyOf } from "./stock-history.js";

/** Each point is a whole simulation, so a huge chain gets fewer. */
const MOST_STEPS_EACH_WAY = 20;
const LEAST_STEPS_EACH_WAY = 4;
const RETAILER_PERIODS_TO_SPEND = 6_000_000;

interface CurvePoint {
  readonly baseStock: number;
  readonly cost: number;
  readonly missesTarget: boolean;
}

/** Cost under the rule as the distributor's base stock alone changes. The chosen one is always among the points. */
export function costCurve(item: ReportItem, { chain, rule }: ReportModel): CurvePoint[] {
  const { reviewPeriod, baseStock: chosen } = item.policy.distributor;
  const periods = periodsOf(chain);
  const demandPerPeriod = sumOf(item.retailers, ({ totalDemand }) => totalDemand) / periods;
  const reach = Math.max(5, chosen / 2, (demandPerPeriod * (reviewPeriod + chain.distributor.leadTime)) / 2);
  const affordable = Math.floor(RETAILER_PERIODS_TO_SPEND / (2 * periods * chain.retailers.length));
  const steps = Math.max(LEAST_STEPS_EACH_WAY, Math.min(MOST_STEPS_EACH_WAY, affordable));
  const floor = hasMovingLevels(chain) ? Number.NEGATIVE_INFINITY : 0;
  const baseStocks = Array.from({ length: 2 * steps + 1 }, (_, step) =>
    Math.max(floor, chosen + Math.round((reach * (step - steps)) / steps)),
  );
  const evaluator = createEvaluator(chain, rule);
  const vector = toVector(policyOf(item));
  return [...new Set(baseStocks)].map((baseStock) => {
    vector.baseStocks[chain.retailers.length] = baseStock;
    const cost = evaluator.cost(vector);
    return { baseStock, cost, missesTarget: chain.retailers.some((_, place) => evaluator.missedUnits(place) > 0) };
  });
}

export function costCurveChart(item: ReportItem, model: ReportModel): Html {
  const points = costCurve(item, model);
  const chosen = points.filter(({ baseStock }) => baseStock === item.policy.distributor.baseStock);
  const missing = points.filter(({ missesTarget }) => missesTarget);
  const level = hasMovingLevels(model.chain) ? "safety stock" : "base stock";
  const position = { x: "baseStock", y: "cost" };
  return figure(
    {
      title: `Cost against the distributor’s ${level}`,
      note: `All review periods and the retailers’ levels are held fixed. The rule “${item.rule}” decides shipments.`,
      legend: [
        { name: `This plan: ${whole(chosen[0].baseStock)} units, cost ${money(chosen[0].cost)}`, colour: COLOURS.ink },
        ...(missing.length > 0 ? [{ name: "Misses a fill-rate target", colour: COLOURS.red }] : []),
      ],
    },
    {
      marginTop: 14,
      marginLeft: 50,
      marginBottom: 42,
      x: { ...titled(`Distributor’s ${level}, units`), ticks: 5, tickFormat: tickLabel, inset: 8 },
      y: { label: null, grid: true, nice: true, ticks: 5, tickFormat: tickLabel, insetBottom: 6 },
      marks: [
        line(points, { ...position, stroke: COLOURS.blue, strokeWidth: 2 }),
        dot(missing, { ...position, fill: COLOURS.red, r: 2.5 }),
        dot(chosen, { ...position, fill: COLOURS.ink, r: 5 }),
      ],
    },
  );
}

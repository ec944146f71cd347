import type { Sales } from "@rationer/sales-files";
import { counted, plain } from "../../terminal/text.js";

const SCALES = {
  day: { inYear: 365, leadTimes: [5, 2], maxReviewPeriod: 7 },
  week: { inYear: 52, leadTimes: [2, 1], maxReviewPeriod: 4 },
  month: { inYear: 12, leadTimes: [1, 1], maxReviewPeriod: 3 },
};
/** Keeps the file within the limit for YAML. A location that is not listed takes the defaults anyway. */
const MAX_LIST_LENGTH = 500_000;

/** A chain file that works as it is, with placeholders scaled to the period of the sales. */
export function chainTemplate({ period, locations }: Pick<Sales, "period" | "locations">): string {
  const { inYear, leadTimes, maxReviewPeriod } = SCALES[period ?? "week"];
  const unit = period ?? "period";
  const rounded = (cost: number): number => Number(cost.toPrecision(2));
  const [central, local] = [0.2, 0.25].map((rate) => rounded((10 * rate) / inYear));
  const yearNote = period === undefined ? ` (the file has no dates, so ${inYear} is a guess)` : "";
  return `# A chain file for Rationer: rationer optimize SALES --chain THIS-FILE
#
# EVERY COST AND LEAD TIME BELOW IS A PLACEHOLDER, made up for a unit with a price of 10. Put in your own.
# Costs and times are per ${unit}, the period of the sales. Use one currency throughout.
# Where SKUs differ in price, give their costs in a table with --costs.

distributor:
  # The cost of keeping one unit for one ${unit}: capital, space, insurance and spoilage.
  # Estimate: the price that you pay x a yearly rate / ${unit}s in a year${yearNote}.
  # Here 10 x 20% / ${inYear}.
  holdingCost: ${central}
  # The cost of one order to the manufacturer, whatever its size: freight, receiving and paperwork.
  # Where SKUs share a delivery, take one SKU's part of it.
  orderCost: 100
  # Whole ${unit}s from an order to its arrival. 1 means "there for the next ${unit}".
  leadTime: ${leadTimes[0]}
  # The most ${unit}s that may pass between two orders.
  maxReviewPeriod: ${maxReviewPeriod}

# For every retailer that does not say otherwise.
retailerDefaults:
  # As above, at a higher rate where space is dearer. Here 10 x 25% / ${inYear}.
  holdingCost: ${local}
  # The cost of owing a customer one unit for one ${unit}: discounts, rush deliveries and lost goodwill.
  # Estimate: holdingCost x p / (1 - p), to be in stock in a share p of the ${unit}s. Here p is 95%.
  backlogCost: ${rounded(19 * local)}
  # Or set a floor on the share of demand that is served at once; backlogCost may then be left out.
  # fillRate: 0.98
  # If customers do not wait: the cost of a sale that is lost, at least the selling price less the price
  # that you pay. It goes with "shortage: lost" below.
  # lostSaleCost: 4
  # The cost of one delivery from the distributor, whatever its size: picking, transport and shelving.
  orderCost: 20
  # Whole ${unit}s from the distributor to the retailer.
  leadTime: ${leadTimes[1]}
  maxReviewPeriod: ${maxReviewPeriod}

# shortage: lost            # demand that cannot be served is lost, not owed
# chargeEmptyOrders: false  # a review that orders nothing costs nothing

# The locations in the sales. Add any key of retailerDefaults to one that differs:
#   - { name: "North", leadTime: 3 }
retailers:
${retailerLines(locations).join("\n")}`;
}

function retailerLines(locations: readonly string[]): string[] {
  const lines: string[] = [];
  let length = 0;
  for (const name of locations) {
    // A JSON string is a YAML string too, and \u escapes mean the same in both.
    const line = `  - { name: ${plain(JSON.stringify(name))} }`;
    length += line.length;
    if (length > MAX_LIST_LENGTH) return [...lines, `  # and ${counted(locations.length - lines.length, "other")}`];
    lines.push(line);
  }
  return lines;
}

import { type Chain, InputError, periodsOf } from "@rationer/core-model";
import type { Forecaster, ForecastParameters } from "./forecaster.js";

const ALPHAS = [0.01, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.5];
const LONGEST_WARM_UP = 28;

/**
 * Simple exponential smoothing. `alpha` is the weight of the latest period, and the first forecast is the mean of the
 * first `warmUp` periods.
 */
export const smoothing: Forecaster = {
  name: "smoothing",

  fit(chain: Chain): ForecastParameters {
    const warmUp = Math.max(1, Math.min(LONGEST_WARM_UP, Math.floor(periodsOf(chain) / 8)));
    const errors = ALPHAS.map((alpha) => forecastError(chain, { alpha, warmUp }));
    return { alpha: ALPHAS[errors.indexOf(Math.min(...errors))], warmUp };
  },

  forecast(demand: readonly number[], { alpha, warmUp }: ForecastParameters): number[] {
    if (!(alpha >= 0 && alpha <= 1 && Number.isInteger(warmUp) && warmUp >= 1)) {
      throw new InputError(
        `The forecast has alpha ${alpha} and warmUp ${warmUp}. Give an alpha from 0 to 1 and whole periods, 1 or more.`,
      );
    }
    const first = demand.slice(0, warmUp);
    const forecast = [first.reduce((total, units) => total + units, 0) / first.length];
    for (const [index, units] of demand.entries()) forecast.push(forecast[index] + alpha * (units - forecast[index]));
    return forecast;
  },
};

/** Judged over the periods that a level has to cover, not over one: that is the error which stock must absorb. */
function forecastError(chain: Chain, parameters: ForecastParameters): number {
  let error = 0;
  for (const { demand, leadTime, maxReviewPeriod } of chain.retailers) {
    const forecast = smoothing.forecast(demand, parameters);
    const horizon = Math.max(1, Math.min(leadTime + Math.floor(maxReviewPeriod / 2), Math.floor(demand.length / 4)));
    let ahead = 0;
    for (const [index, units] of demand.entries()) {
      const madeAt = index + 1 - horizon;
      ahead += units - (demand[madeAt - 1] ?? 0);
      if (madeAt >= parameters.warmUp) error += Math.abs(ahead - horizon * forecast[madeAt]);
    }
  }
  return error;
}

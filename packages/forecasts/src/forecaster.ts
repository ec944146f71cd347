import type { Chain } from "@rationer/core-model";

export type ForecastParameters = Readonly<Record<string, number>>;

/** A way to forecast demand. Fitting is apart from forecasting, so that it can be kept from demand that is held out. */
export interface Forecaster {
  readonly name: string;
  /** Chooses parameters from the chain's demand. */
  fit(chain: Chain): ForecastParameters;
  /**
   * Entry t is the demand per period expected after period t, from demand up to t only; entry 0 opens the run.
   * Throws an InputError for parameters that it cannot take.
   */
  forecast(demand: readonly number[], parameters: ForecastParameters): number[];
}

/** The same chain with levels that follow the forecast. */
export function withForecasts(chain: Chain, forecaster: Forecaster, parameters: ForecastParameters): Chain {
  const retailers = chain.retailers.map((retailer) => ({
    ...retailer,
    forecast: forecaster.forecast(retailer.demand, parameters),
  }));
  return { ...chain, retailers };
}

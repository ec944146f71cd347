export { type Forecaster, type ForecastParameters, withForecasts } from "./forecaster.js";
export { smoothing } from "./smoothing.js";

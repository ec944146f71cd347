export function mean(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

/** The sample standard deviation, as a spreadsheet's STDEV gives it. */
export function deviation(values: readonly number[]): number {
  const centre = mean(values);
  const squares = values.reduce((total, value) => total + (value - centre) ** 2, 0);
  return Math.sqrt(squares / Math.max(1, values.length - 1));
}

/** The standard normal quantile, for shares from 0.001 to 0.999, by Newton's method on the distribution's series. */
export function normalQuantile(share: number): number {
  let z = 0;
  for (let round = 0; round < 20; round++) {
    let series = 0;
    for (let term = z, odd = 1; series + term !== series; term *= (z * z) / odd) {
      series += term;
      odd += 2;
    }
    const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
    z += (share - 0.5) / density - series;
  }
  return z;
}

/** The rate that is taken where the values do not give one. */
const USUAL_RATE = 2;
const [SLOWEST, FASTEST] = [0.25, 200];

/** The limit V of values that follow V − V_p = c · n^(−β) in the unknowns n, from the last two or three. */
export function extrapolate(unknowns: readonly number[], values: readonly number[]): number {
  const [n, v] = [unknowns, values].map((all) => all.slice(-3).reverse());
  if (n[0] === n[1]) return v[0];
  const limitAt = (rate: number): number => v[0] + (v[0] - v[1]) / ((n[0] / n[1]) ** rate - 1);
  const stepRatioAt = (rate: number): number => ((n[1] / n[2]) ** rate - 1) / (1 - (n[1] / n[0]) ** rate);
  const ratio = (v[1] - v[2]) / (v[0] - v[1]);
  if (!(ratio > stepRatioAt(SLOWEST))) return limitAt(USUAL_RATE);
  let [low, high] = [SLOWEST, FASTEST];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (stepRatioAt(middle) < ratio) low = middle;
    else high = middle;
  }
  return limitAt(low);
}

const MOST_QUICK_DIGITS = 9;
const POWERS_OF_TEN = Array.from({ length: MOST_QUICK_DIGITS + 4 }, (_, power) => Number(`1e${power}`));

function nonFinite(value: number): string {
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}

function signOf(value: number): string {
  return value < 0 || Object.is(value, -0) ? "-" : "";
}

/** JavaScript rounds an exact tie away from zero and C to the even digit. `exact` has many more digits than `rounded`. */
function roundTieToEven(rounded: string, exact: string, kept: number): string {
  if (!/^50*$/.test(exact.slice(kept).replace(".", ""))) return rounded;
  const truncated = exact.slice(0, kept).replace(/\.$/, "");
  return Number(truncated.at(-1)) % 2 === 0 ? truncated : rounded;
}

/** C's `%.Nf`. */
export function formatFixed(value: number, places: number): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  const size = Math.abs(value);
  if (size >= 1e21) return `${signOf(value)}${BigInt(size)}${places > 0 ? `.${"0".repeat(places)}` : ""}`;
  if (places > 100) return formatFixed(value, 100) + "0".repeat(places - 100);
  const rounded = size.toFixed(places);
  // Only a multiple of 2^-(places + 1) can be a tie.
  if (places >= 100 || (size * 2 ** (places + 1)) % 2 !== 1) return signOf(value) + rounded;
  const exact = size.toFixed(places + 1);
  return signOf(value) + roundTieToEven(rounded, exact, exact.length - 1);
}

/** C's `%.Ne`. */
export function formatExponent(value: number, places: number): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  const size = Math.abs(value);
  const shown = Math.min(places, 99);
  const [rounded, roundedPower] = size.toExponential(shown).split("e");
  // Writing out every digit is slow, and only a tie needs them.
  const longer = size.toExponential(shown + 1);
  const mayBeTie = longer[shown + 2] === "5" && Number(longer) === size;
  const [exact, exactPower] = mayBeTie ? size.toExponential(100).split("e") : [rounded, roundedPower];
  const digits = roundTieToEven(rounded, exact, shown + 2);
  const power = digits === rounded ? roundedPower : exactPower;
  return `${signOf(value)}${digits}${"0".repeat(places - shown)}e${power[0]}${power.slice(1).padStart(2, "0")}`;
}

/** Rounds to so many digits by arithmetic, unless the size needs an exponent or is anywhere near a tie. */
function roundQuickly(size: number, digits: number): number | undefined {
  if (digits > MOST_QUICK_DIGITS || size < 0.001 || size >= POWERS_OF_TEN[digits]) return undefined;
  let places = 0;
  while (size * POWERS_OF_TEN[places] < POWERS_OF_TEN[digits - 1]) places++;
  const scaled = size * POWERS_OF_TEN[places];
  const whole = Math.round(scaled);
  return Math.abs(scaled - whole) < 0.499 && whole < POWERS_OF_TEN[digits] ? whole / POWERS_OF_TEN[places] : undefined;
}

/** C's `%.Ng`. */
export function formatGeneral(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  const significant = Math.max(digits, 1);
  const rounded = roundQuickly(Math.abs(value), significant);
  if (rounded !== undefined) return signOf(value) + rounded;
  const [mantissa, exponent] = formatExponent(value, significant - 1).split("e");
  const power = Number(exponent);
  const trim = (text: string): string => (text.includes(".") ? text.replace(/\.?0*$/, "") : text);
  if (power < -4 || power >= significant) return `${trim(mantissa)}e${exponent}`;
  return trim(formatFixed(value, significant - 1 - power));
}

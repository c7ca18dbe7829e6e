// Everything is in SI. These helpers convert for scripts, and format for people.

const DAY = 86_400;
const YEAR = 365 * DAY;

/** Kilometres in metres. */
export const km = (count: number): number => count * 1000;
/** Hours in seconds. */
export const hours = (count: number): number => count * 3600;
/** Days in seconds. */
export const days = (count: number): number => count * DAY;
/** A year is 365 days. */
export const years = (count: number): number => count * YEAR;

/** A number rounded to a few significant digits, in exponent form if it is far from one. */
export function formatNumber(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-3 && size < 1e6);
  return plain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

/** The unit that suits a span of time [s]: its name, and its length in seconds. */
export function timeUnit(span: number): { name: string; seconds: number } {
  if (span >= 2 * YEAR) return { name: "years", seconds: YEAR };
  if (span >= 2 * DAY) return { name: "days", seconds: DAY };
  if (span >= 2 * 3600) return { name: "hours", seconds: 3600 };
  return { name: "s", seconds: 1 };
}

/** A time [s] in the unit that suits it, for people to read. */
export function formatDuration(seconds: number): string {
  const unit = timeUnit(seconds);
  return `${formatNumber(seconds / unit.seconds, 4)} ${unit.name}`;
}

/** A length [m] in the unit that suits it, for people to read. */
export function formatLength(metres: number): string {
  return metres >= 1000 ? `${formatNumber(metres / 1000, 4)} km` : `${formatNumber(metres)} m`;
}

export function formatBytes(bytes: number): string {
  return bytes >= 1e9 ? `${formatNumber(bytes / 1e9)} GB` : `${formatNumber(bytes / 1e6, 2)} MB`;
}

/** [m³/s]. UDUNITS reads "Sv" as the sievert, so files spell it out. */
export const SVERDRUP = 1e6;

export const superscript = (power: string) =>
  power.replace(/[-\d]/g, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"["0123456789-".indexOf(sign)]);

const SYMBOLS = new Map([
  ["1", ""],
  ["sverdrup", "Sv"],
  ["degrees_east", "°E"],
  ["degrees_north", "°N"],
]);

/** `m² s⁻¹` for `m2 s-1`, and nothing for a pure number. */
export const formatUnits = (units: string): string =>
  SYMBOLS.get(units) ?? units.replace(/(?<=[a-z])-?\d+/gi, superscript);

/** `kg2 m-6` for `kg m-3`. */
export function squaredUnits(units: string): string {
  if (units === "1") return units;
  if (!/^[a-z]+(-?\d+)?( [a-z]+(-?\d+)?)*$/i.test(units)) return `(${units})^2`;
  return units.replace(/([a-z]+)(-?\d+)?/gi, (_, word, power = 1) => `${word}${2 * power}`);
}

/** A text with its first letter in upper case. */
export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

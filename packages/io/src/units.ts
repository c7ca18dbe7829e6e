import { days, hours, InputError, suggest, years } from "@rossby/core";
import { plainSigns, toNumber, UNSIGNED_NUMBER } from "@rossby/core/internal/text";

/** A size in SI, then the powers of metre, second, kilogram and kelvin. */
type Unit = readonly [size: number, length: number, time: number, mass: number, warmth?: number];

const ONE: Unit = [1, 0, 0, 0];

const SPELLINGS: [string, Unit][] = [
  ["m metre metres meter meters", [1, 1, 0, 0]],
  ["km kilometre kilometres kilometer kilometers", [1e3, 1, 0, 0]],
  ["cm centimetre centimetres centimeter centimeters", [1e-2, 1, 0, 0]],
  ["mm millimetre millimetres millimeter millimeters", [1e-3, 1, 0, 0]],
  ["ft foot feet", [0.3048, 1, 0, 0]],
  ["fathom fathoms", [1.8288, 1, 0, 0]],
  ["knot knots", [1852 / 3600, 1, -1, 0]],
  ["nanosecond nanoseconds", [1e-9, 0, 1, 0]],
  ["microsecond microseconds", [1e-6, 0, 1, 0]],
  ["millisecond milliseconds", [1e-3, 0, 1, 0]],
  ["s sec secs second seconds", [1, 0, 1, 0]],
  ["min mins minute minutes", [60, 0, 1, 0]],
  ["h hr hrs hour hours", [hours(1), 0, 1, 0]],
  ["d day days", [days(1), 0, 1, 0]],
  ["week weeks", [days(7), 0, 1, 0]],
  ["month months", [years(1) / 12, 0, 1, 0]],
  ["yr yrs year years", [years(1), 0, 1, 0]],
  ["kg kilogram kilograms", [1, 0, 0, 1]],
  ["g gram grams", [1e-3, 0, 0, 1]],
  ["N newton newtons", [1, 1, -2, 1]],
  ["dyn dyne dynes", [1e-5, 1, -2, 1]],
  ["Pa pascal pascals", [1, -1, -2, 1]],
  ["hPa hectopascal hectopascals mbar mb millibar millibars", [100, -1, -2, 1]],
  ["kPa", [1e3, -1, -2, 1]],
  ["dbar decibar decibars", [1e4, -1, -2, 1]],
  ["bar bars", [1e5, -1, -2, 1]],
  ["J joule joules", [1, 2, -2, 1]],
  ["W watt watts", [1, 2, -3, 1]],
  ["K degK kelvin", [1, 0, 0, 0, 1]],
  ["Sv sverdrup sverdrups", [1e6, 3, -1, 0]],
  ["rad radian radians", ONE],
];

const UNITS = new Map(
  SPELLINGS.flatMap(([names, unit]) => names.split(" ").map((name) => [name.toLowerCase(), unit])),
);

/** The size in SI of a unit of one word, such as `km`, if there is such a unit. */
export const sizeOfUnit = (word: string): number | undefined =>
  word === "Mm" ? undefined : UNITS.get(word.toLowerCase())?.[0];

const multiply = (a: Unit, b: Unit, power: number): Unit => [
  power < 0 ? a[0] / b[0] ** -power : a[0] * b[0] ** power,
  a[1] + power * b[1],
  a[2] + power * b[2],
  a[3] + power * b[3],
  (a[4] ?? 0) + power * (b[4] ?? 0),
];

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
/** The 1 of `1/s` is the only digit that is no power, so the 120 of `5 120 km` is never passed over. */
const FACTOR =
  /\s*(?:([*./])\s*)?(?:(?:([a-z]+)|\(([^()]*)\))(?:(?:\^|\*\*)?([-+]?\d{1,2}))?|^1(?=\s*(?:\/|$)))\s*/iy;
/** Far longer than any number with its unit. */
const LONGEST = 200;

/** Plain signs, `^-2` for a raised −2, and the spellings that run two units together taken apart. */
const plainUnits = (written: string) =>
  plainSigns(written)
    .replace(
      /[⁰¹²³⁴-⁹⁻]+/g,
      (raised) =>
        `^${Array.from(raised, (sign) => "0123456789-"[SUPERSCRIPTS.indexOf(sign)]).join("")}`,
    )
    .replace(/\bper\b/gi, "/")
    .replace(/\b(c?m(?=s\^?-[12])|(?:N|W|kg)(?=m\^?-[23]))/g, "$1 ");

/** Reads `m2 s-1`, `m^2/s`, `m² s⁻¹`, `N m**-2`, `1/(m s)` and the like. */
function parseUnit(written: string): Unit {
  const text = plainUnits(written).trim();
  let unit = ONE;
  for (let at = 0; at < text.length; ) {
    FACTOR.lastIndex = at;
    const [matched, operator, word, group, power = "1"] = FACTOR.exec(text) ?? [];
    if (matched === undefined) {
      throw new InputError(`"${written}" is not a unit.`, {
        hint: "Write a number like 1234.5, and a unit like km or m2/s.",
      });
    }
    const factor =
      group !== undefined ? parseUnit(group) : word ? UNITS.get(word.toLowerCase()) : ONE;
    if (!factor || word === "Mm") {
      const hint = suggest(
        word,
        SPELLINGS.flatMap(([names]) =>
          names.split(" ").filter((_, n, all) => n === 0 || n === all.length - 1),
        ),
      );
      throw new InputError(`"${word}" is not a known unit.`, { hint });
    }
    unit = multiply(unit, factor, operator === "/" ? -Number(power) : Number(power));
    at += matched.length;
  }
  return unit;
}

const POWER_OF_TEN = String.raw`10(?:\^|\*\*)([-+]?\d+)`;
const QUANTITY = new RegExp(
  `^([-+]?)(?:(?:(${UNSIGNED_NUMBER}) ?[*x] ?)?${POWER_OF_TEN}|(${UNSIGNED_NUMBER}))(.*)`,
  "s",
);

/** The number that text starts with, as in `2e-11` or `2×10⁻¹¹`, and what follows it. */
function splitQuantity(text: string): [value: number, rest: string] | undefined {
  if (text.length > LONGEST) return undefined;
  const [, sign, digits = "1", power, plain, rest] = QUANTITY.exec(plainUnits(text).trim()) ?? [];
  if (rest === undefined) return undefined;
  const value = toNumber(sign + (plain ?? `${digits}e${power}`));
  return Number.isNaN(value) ? undefined : [value, rest.trim()];
}

function ratioOf(from: Unit, to: string): number | undefined {
  const [size, ...powers] = multiply(from, parseUnit(to), -1);
  return powers.every((power) => power === 0) ? size : undefined;
}

/**
 * The factor that takes numbers in the units `from` to the units `to`, if they measure the same
 * thing. As in UDUNITS, `from` may start with a scale: `1e-3 m s-1`.
 */
export function conversionFactor(from: string, to: string): number | undefined {
  if (from.length > LONGEST) throw new InputError(`"${from.slice(0, 40)}…" is not a unit.`);
  const [scale, unit] = splitQuantity(from.replace(/^[x×*] ?(?=10)/, "")) ?? [1, from];
  const ratio = ratioOf(parseUnit(unit), to);
  return ratio && scale * ratio;
}

/** Whether text is a number, with or without a known unit, and nothing else. */
export function isQuantity(text: string): boolean {
  const [, given] = splitQuantity(text) ?? [];
  // Arithmetic on digits, like 2 1, could pass for the unit 1.
  if (given !== undefined && /^,\d/.test(given)) return isQuantity(text.replace(/[,，]/, "."));
  if (given === undefined || (given !== "" && !/[a-z]/i.test(given))) return false;
  try {
    return Boolean(parseUnit(given));
  } catch {
    return false;
  }
}

/** The value of text such as `5120 km` in the SI `units`. A bare number is in those units already. */
export function parseQuantity(text: string, units: string): number {
  const [value, given = ""] = splitQuantity(text) ?? [];
  if (value === undefined) {
    throw new InputError(`"${text.slice(0, LONGEST)}" is not a number.`, {
      hint: `Give a number in ${units}, or a number and its unit.`,
    });
  }
  if (/^,\d/.test(given)) return withDecimalComma(text, units);
  const factor = given === "" ? 1 : ratioOf(parseUnit(given), units);
  if (factor === undefined) throw new InputError(`"${text}" cannot be converted to ${units}.`);
  return value * factor;
}

/** `1,5 km` has one meaning, and `1,500 km` has two. */
function withDecimalComma(text: string, units: string): number {
  const [number] = /^[-+]?\d+,\d+(?![\d.,])/.exec(plainSigns(text).trim()) ?? [];
  if (number && !/^[-+]?[1-9]\d{0,2},\d{3}$/.test(number))
    return parseQuantity(text.replace(/[,，]/, "."), units);
  throw new InputError(`"${text}" has a comma, which may mark decimals or thousands.`, {
    hint: "Use a decimal point, and no separator for thousands.",
  });
}

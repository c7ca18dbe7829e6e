// Whatever a user does to a case is an edit of its text, which keeps its comments.
import { formatNumber, InputError } from "@rossby/core";
import { valueAt } from "@rossby/io/internal";
import { isMap, isScalar, isSeq, parseDocument, Scalar } from "yaml";
import type { Description } from "../protocol.ts";
import { isMapping } from "../values.ts";

/** A key, and its new value. `undefined` removes it. */
export type Edit = readonly [key: readonly string[], value: unknown];

export function edited(text: string, edits: readonly Edit[]): string {
  const document = parseDocument(text, { merge: true });
  for (const [key, value] of edits) {
    if (value === undefined) {
      if (document.hasIn(key)) document.deleteIn(key);
      continue;
    }
    // A bare name is short for { name }, and true for {}.
    const parent = document.getIn(key.slice(0, -1), true);
    if (isScalar(parent)) {
      const mapping = typeof parent.value === "string" ? { name: parent.value } : {};
      document.setIn(key.slice(0, -1), document.createNode(mapping, { flow: true }));
    }
    const [old, node] = [document.getIn(key, true), document.createNode(value)];
    if (
      isScalar(node) &&
      typeof value === "number" &&
      Math.abs(Math.log10(Math.abs(value) || 1)) >= 5
    )
      node.format = "EXP";
    if (isSeq(node) || isMap(node)) node.flow = JSON.stringify(value).length < 60;
    if (old instanceof Scalar && old.comment) node.comment = old.comment;
    document.setIn(key, node);
  }
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

/** A place on the map and a radius, as formulas. */
export interface Spot {
  x: string;
  y: string;
  radius: string;
}

/** A length as a formula writes it. */
export function formulaLength(metres: number): string {
  return Math.abs(metres) >= 5000
    ? `${formatNumber(metres / 1000, 4)} km`
    : formatNumber(metres, 4);
}

const distanceFrom = ({ x, y }: Spot) => `hypot(x - ${x}, y - ${y})`.replaceAll("- -", "+ ");
const bellAt = (spot: Spot) => `exp(-(${distanceFrom(spot)}/(${spot.radius}))^2)`;

function formulaAt(
  { resolved }: Description,
  key: readonly string[],
  given = valueAt(resolved, key),
) {
  if (!isMapping(given)) return given === undefined || given === 0 ? undefined : `${given}`;
  throw new InputError(`${key.join(".")} comes from a file, so it cannot be drawn on.`);
}

const settingAt = ({ settings }: Description, ...key: string[]) =>
  settings.find((setting) => setting.key.join() === key.join());

/** The key of the land, in the model or in its ocean. */
const landKeyOf = (description: Description) =>
  (
    settingAt(description, "geometry", "land") ??
    settingAt(description, "ocean", "geometry", "land")
  )?.key;

export const takesLand = (description: Description): boolean =>
  landKeyOf(description) !== undefined &&
  valueAt(description.resolved, ["grid", "periodic"]) !== "xy";

/** Paints discs of land, or of sea over the land that a formula has made. */
export function painting(description: Description, spots: readonly Spot[], land: boolean): Edit[] {
  const key = landKeyOf(description) ?? [];
  const old = formulaAt(description, key);
  if (!land && !old) throw new InputError("There is no painted land to wash away.");
  const discs = spots.map((spot) => `${distanceFrom(spot)} ${land ? "<" : ">"} ${spot.radius}`);
  // Land is wherever a formula is positive, but `or` takes any number but zero as true.
  const isPainted = /^[^?]*hypot\([^()]*\) [<>] [\w.*-]+( km)?$/.test(old ?? "");
  const before = old && (isPainted ? (land ? old : `(${old})`) : `(${old}) > 0`);
  return [[key, [before ?? [], discs].flat().join(land ? " or " : " and ")]];
}

/** Adds a formula to a field, or to one layer of a list of them. */
function adding(
  description: Description,
  key: string[],
  term: string,
  layer: number | undefined,
): Edit {
  const given = valueAt(description.resolved, key);
  const sum = (old: unknown) => {
    const formula = formulaAt(description, key, old ?? 0);
    return formula
      ? `${/[?<>=]|\b(and|or|not)\b/.test(formula) ? `(${formula})` : formula} + ${term}`
      : term;
  };
  const thickness = valueAt(description.resolved, ["layers", "thickness"]);
  const count = Array.isArray(thickness) ? thickness.length : 1;
  if (layer === undefined || (count === 1 && !Array.isArray(given))) return [key, sum(given)];
  const layers = Array.isArray(given) ? given : Array.from({ length: count }, () => given ?? 0);
  return [key, layers.map((old, n) => (n === Math.min(layer, layers.length - 1) ? sum(old) : old))];
}

export const takesVortex = (description: Description): boolean =>
  !valueAt(description.resolved, ["surface"]) &&
  Boolean(
    settingAt(description, "initial", "v") ??
      (settingAt(description, "layers", "thickness") && settingAt(description, "initial", "psi")),
  );

/** A Gaussian vortex, counterclockwise if its largest `speed` [m/s] is positive. */
export function vortex(description: Description, spot: Spot, speed: number, layer: number): Edit[] {
  const [radius, bell] = [`(${spot.radius})`, bellAt(spot)];
  const times = (factor: number) => formatNumber(factor * speed);
  // ψ = −A exp(−r²/R²) has the largest speed 0.858 A/R, and q = Q exp(−r²/R²) has 0.319 Q R.
  if (valueAt(description.resolved, ["initial", "q"]) !== undefined)
    return [adding(description, ["initial", "q"], `${times(3.13)}/${radius}*${bell}`, layer)];
  if (settingAt(description, "initial", "psi"))
    return [adding(description, ["initial", "psi"], `${times(-1.17)}*${radius}*${bell}`, layer)];
  return [
    adding(
      description,
      ["initial", "u"],
      `${times(-2.33)}*(y - ${spot.y})/${radius}*${bell}`,
      undefined,
    ),
    adding(
      description,
      ["initial", "v"],
      `${times(2.33)}*(x - ${spot.x})/${radius}*${bell}`,
      undefined,
    ),
  ];
}

export const DYE = "dye";

export const takesDye = (description: Description): boolean =>
  Boolean(settingAt(description, "tracers"));

export const dye = (description: Description, spot: Spot, layer: number): Edit[] => [
  adding(description, ["tracers", DYE, "initial"], bellAt(spot), layer),
];

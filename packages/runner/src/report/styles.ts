import { SVERDRUP } from "@rossby/core";
import type { DatasetVariable } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import type { ColourMap, Raster } from "@rossby/plot";
import { rangeOf } from "@rossby/plot/internal";

/** How a field is drawn. */
export interface Style {
  /** Labels the colour bar. */
  symbol: string;
  /** Default: what suits the values. */
  colours?: ColourMap;
  contours: boolean;
  /** Whether its zero is arbitrary, as that of a temperature is. Its colours then span its values. */
  unanchored?: boolean;
  /** Default: the file's units. */
  shownIn?: { units: string; size: number };
}

const signed = (symbol: string): Style => ({ symbol, colours: "diverging", contours: false });

const STYLES = new Map<string, Style>([
  ...["q", "u", "v", "w", "vorticity"].map((name) => [name, signed(name)] as const),
  ["psi", { ...signed("ψ"), contours: true }],
  ["bottom", { ...signed("h"), contours: true }],
  ...["q", "curl", "stress_x", "stress_y"].map(
    (name) => [`gradient_${name}`, signed("gradient")] as const,
  ),
  ["pressure", { symbol: "p", contours: true }],
  ["depth", { symbol: "H", colours: "sequential", contours: false }],
  ["interface_height", signed("η")],
  ["top_buoyancy", signed("b")],
  ["bottom_buoyancy", signed("b")],
  ["temperature", signed("T")],
  ...["q", "u", "v"].flatMap((name) => [
    [`${name}_coarse`, signed(name)] as const,
    [`${name}_subgrid_forcing`, signed("S")] as const,
  ]),
  ["psi_coarse", { ...signed("ψ"), contours: true }],
  ...["sst", "air_temperature"].map((name) => [name, { symbol: "T", contours: false }] as const),
  ["mixed_layer", { symbol: "h", contours: false }],
  ["height_anomaly", signed("h − H")],
  ["pressure_anomaly", signed("p′")],
  ["schlieren", { symbol: "|∇ρ|", colours: "shadow", contours: false }],
  ["speed", { symbol: "speed", colours: "sequential", contours: false }],
]);

/** Units that say more of a field than its name. */
const STYLES_OF_UNITS = new Map<string, Style>([
  ["m3 s-1", { ...signed("ψ"), contours: true, shownIn: { units: "Sv", size: SVERDRUP } }],
  ["degC", { symbol: "T", contours: false, unanchored: true, shownIn: { units: "°C", size: 1 } }],
]);

export const styleOf = (variable: DatasetVariable): Style =>
  STYLES_OF_UNITS.get(textAttribute(variable, "units")) ??
  STYLES.get(variable.name.replace(/^air_(?!temperature)/, "")) ?? {
    symbol: variable.name,
    contours: false,
  };

/** The share of the values that a colour bar covers, so that a few extremes do not wash a map out. */
export const COVERED = 0.998;

/** A field whose values of one sign reach less than this share of the other's counts as having one sign. */
const OVERSHOOT = 0.25;

/** The colours for a field that may be anything: a dye from 0 to 1, a salinity near 35, an anomaly. */
function scaleFor(
  { values }: Raster,
  unanchored = false,
): { colours: ColourMap; range: [number, number] } {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  const outliers = Math.floor((1 - COVERED) * sorted.length);
  const [low, high] = [sorted[outliers], sorted[sorted.length - 1 - outliers]];
  if (unanchored && high - low > 1e-5 * Math.abs(high))
    return { colours: "sequential", range: [low, high] };
  if (!(high > 0 && low > -OVERSHOOT * high))
    return { colours: "diverging", range: rangeOf(values, "diverging", COVERED) };
  const fromZero = low < OVERSHOOT * high || high - low < 1e-5 * high;
  return { colours: "sequential", range: [fromZero ? 0 : low, high] };
}

/** A field in the units and the colours of its style. */
export function styled(
  variable: DatasetVariable,
  field: Raster,
  { symbol, colours, contours, unanchored, shownIn }: Style,
) {
  return {
    field,
    measure: { label: symbol, units: shownIn?.units ?? textAttribute(variable, "units") },
    ...(colours
      ? { colours, range: rangeOf(field.values, colours, contours ? 1 : COVERED) }
      : scaleFor(field, unanchored)),
    contours,
  };
}

export const inUnitsOf = ({ shownIn }: Style, values: Float64Array) =>
  shownIn ? values.map((value) => value / shownIn.size) : values;

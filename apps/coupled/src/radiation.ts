// Longwave radiation in a grey atmosphere, linearised about its mean state: Appendices A and D of
// Hogg et al. (2004). Fluxes are in W/m², and upward. With B(z) = σ (T − γz)⁴ / 2, a layer from Z₋ to
// Z₊ with optical depth d and transmission t = exp(−(Z₊ − Z₋)/d) passes on
//
//   F↑(Z₊) = t F↑(Z₋) + ∫ B exp(−(Z₊ − z)/d) dz/d,   F↓(Z₋) = t F↓(Z₊) − ∫ B exp(−(z − Z₋)/d) dz/d.
import { formatNumber, InputError } from "@rossby/core";
import { gaussRule } from "@rossby/core/internal";
import { solve, sparseFromDense } from "@rossby/linalg";

/** σ [W/(m² K⁴)], as the guide has it. */
const STEFAN_BOLTZMANN = 5.6704e-8;

export interface Column {
  layers: Record<"thickness" | "temperature" | "opticalDepth", readonly number[]>;
  mixedLayer: { thickness: number; opticalDepth: number };
  sunlight: number;
  lapseRate: number;
  heatTransfer: number;
}

/** A flux and its derivatives. */
export interface Flux {
  mean: number;
  /** By the height of the mixed layer's top, which the ground lifts too, and then of each interface [W/m³]. */
  perHeight: number[];
  /** By the temperature of the mixed layer [W/(m² K)]. */
  perTemperature: number;
}

export interface Radiation {
  /** The mean temperatures of the two mixed layers [K]. */
  air: number;
  sea: number;
  /** At the top of the mixed layer, and then at the top of each layer. */
  up: Flux[];
  down: Flux[];
  /** The derivatives of the heat Q that the sea gives the air by their temperatures [W/(m² K)]. */
  exchange: { perAir: number; perSea: number };
  /** The parts of those that are radiation. */
  emission: { perAir: number; perSea: number };
}

const RULE = gaussRule(8);
/** What lies more optical depths away than this is not seen. */
const OPAQUE = 40;

/** ∫ f(z) exp(−|z − near|/depth) dz/depth between `near` and `far`. */
function seenFrom(near: number, far: number, depth: number, f: (z: number) => number): number {
  const reach = Math.min(Math.abs(far - near) / depth, OPAQUE);
  const panels = Math.ceil(reach);
  let sum = 0;
  for (let panel = 0; panel < panels; panel++) {
    RULE.nodes.forEach((node, n) => {
      const path = (reach * (panel + (1 + node) / 2)) / panels;
      sum += RULE.weights[n] * Math.exp(-path) * f(near + Math.sign(far - near) * depth * path);
    });
  }
  return (sum * reach) / (2 * panels);
}

const emissionOf = (temperature: number, lapseRate: number) => (z: number) =>
  (STEFAN_BOLTZMANN / 2) * (temperature - lapseRate * z) ** 4;

function slabsOf({ layers, mixedLayer, lapseRate }: Column) {
  let top = 0;
  return layers.thickness.map((thickness, k) => {
    const base = k === 0 ? mixedLayer.thickness : top;
    top += thickness;
    if (layers.temperature[k] <= lapseRate * top)
      throw new InputError(`cools layer ${k + 1} of the atmosphere below absolute zero.`, {
        key: ["radiation", "lapseRate"],
      });
    const emission = emissionOf(layers.temperature[k], lapseRate);
    return { heights: [base, top], depth: layers.opticalDepth[k], emission };
  });
}

/** What leaves layer k on one side, given what enters on the other. `way` is 1 upward and −1 downward. */
function through(slabs: ReturnType<typeof slabsOf>, k: number, entering: Flux, way: 1 | -1): Flux {
  const { heights, depth, emission } = slabs[k];
  const [entry, exit] = way > 0 ? [0, 1] : [1, 0];
  const transmission = Math.exp((heights[0] - heights[1]) / depth);
  const own = seenFrom(heights[exit], heights[entry], depth, emission);
  const mean = transmission * entering.mean + way * own;
  const perHeight = entering.perHeight.map((slope) => transmission * slope);
  const slopes = [
    [k + entry, (transmission * (way * entering.mean - emission(heights[entry]))) / depth],
    [k + exit, (emission(heights[exit]) - way * mean) / depth],
  ];
  // The top of the atmosphere does not move.
  for (const [level, slope] of slopes) if (level < slabs.length) perHeight[level] += slope;
  return { mean, perHeight, perTemperature: transmission * entering.perTemperature };
}

/** The mixed layer is opaque at its base, so all that leaves its top is its own. */
function upwardFluxes(column: Column, temperature: number): Flux[] {
  const { mixedLayer, lapseRate } = column;
  const { thickness, opticalDepth } = mixedLayer;
  const slabs = slabsOf(column);
  const emission = emissionOf(temperature, lapseRate);
  const slope = (z: number) => 2 * STEFAN_BOLTZMANN * (temperature - lapseRate * z) ** 3;
  const mean = seenFrom(thickness, 0, opticalDepth, emission);
  const fluxes = [
    {
      mean,
      perHeight: slabs.map((_, k) => (k === 0 ? (emission(thickness) - mean) / opticalDepth : 0)),
      perTemperature: seenFrom(thickness, 0, opticalDepth, slope),
    },
  ];
  for (const k of slabs.keys()) fluxes.push(through(slabs, k, fluxes[k], 1));
  return fluxes;
}

function downwardFluxes(column: Column): Flux[] {
  const slabs = slabsOf(column);
  const fluxes = [{ mean: 0, perHeight: slabs.map(() => 0), perTemperature: 0 }];
  for (let k = slabs.length - 1; k >= 0; k--) fluxes.unshift(through(slabs, k, fluxes[0], -1));
  return fluxes;
}

/** The temperature at which a rising, convex excess vanishes, by Newton's method. */
function balancing(excessAt: (temperature: number) => [value: number, slope: number]): number {
  let temperature = 1000;
  for (let n = 0; n < 200; n++) {
    const [value, slope] = excessAt(temperature);
    temperature -= value / slope;
    if (Math.abs(value / slope) < 1e-11 * temperature) return temperature;
  }
  throw new InputError("cannot be balanced by any temperature of the mixed layers.", {
    key: ["radiation", "sunlight"],
    hint: "Check the atmosphere's optical depths: they are distances, and small ones make it opaque.",
  });
}

/** The mean state, in which the top emits all the sunlight and the sea passes it all on. */
export function radiationOf(column: Column): Radiation {
  const { sunlight, heatTransfer, lapseRate, mixedLayer, layers } = column;
  const outgoing = (air: number) => upwardFluxes(column, air)[layers.thickness.length];
  const least = outgoing(lapseRate * mixedLayer.thickness).mean;
  if (least >= sunlight)
    throw new InputError(
      `must exceed the ${formatNumber(least)} W/m² that the atmosphere's layers emit by themselves.`,
      { key: ["radiation", "sunlight"] },
    );
  const air = balancing((guess) => {
    const { mean, perTemperature } = outgoing(guess);
    return [mean - sunlight, perTemperature];
  });
  const sea = balancing((guess) => [
    heatTransfer * (guess - air) + STEFAN_BOLTZMANN * (guess ** 4 - air ** 4 / 2) - sunlight,
    heatTransfer + 4 * STEFAN_BOLTZMANN * guess ** 3,
  ]);
  const [perAir, perSea] = [-2 * STEFAN_BOLTZMANN * air ** 3, 4 * STEFAN_BOLTZMANN * sea ** 3];
  return {
    air,
    sea,
    up: upwardFluxes(column, air),
    down: downwardFluxes(column),
    emission: { perAir, perSea },
    exchange: { perAir: perAir - heatTransfer, perSea: perSea + heatTransfer },
  };
}

/** Σ weight · flux */
export function sumOfFluxes(...parts: [weight: number, flux: Flux][]): Flux {
  const sum = (of: (flux: Flux) => number) =>
    parts.reduce((total, [weight, flux]) => total + weight * of(flux), 0);
  return {
    mean: sum(({ mean }) => mean),
    perHeight: parts[0][1].perHeight.map((_, k) => sum(({ perHeight }) => perHeight[k])),
    perTemperature: sum(({ perTemperature }) => perTemperature),
  };
}

/** F↑ + F↓ at the top of the mixed layer (level 0) or of a layer. */
export const netFlux = ({ up, down }: Radiation, level: number): Flux =>
  sumOfFluxes([1, up[level]], [1, down[level]]);

/**
 * The departures from the mean state, for each W/m² of F′s, at which the net flux is −F′s at the top
 * of the mixed layer and at the highest levels. The lowest `moving` interfaces are displaced.
 */
export function equilibriumOf(radiation: Radiation, moving = radiation.up.length - 2) {
  const top = radiation.up.length - 1;
  const levels = [0, ...Array.from({ length: moving }, (_, n) => top - n)];
  const rows = levels.map((level) => {
    const { perHeight, perTemperature } = netFlux(radiation, level);
    return [perTemperature, ...perHeight.slice(1, moving + 1)];
  });
  const [air, ...heights] = solve(
    sparseFromDense(rows),
    levels.map(() => -1),
  );
  const { perAir, perSea } = radiation.exchange;
  return { air, sea: -(1 + perAir * air) / perSea, heights };
}

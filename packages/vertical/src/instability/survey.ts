// Growth over many waves: the fastest of them, and whether a finer resolution agrees.
import {
  formatNumber,
  InputError,
  requireKnownOptions,
  requireNumber,
  type Work,
} from "@rossby/core";
import { type Growth, growthOf, type WaveProblem } from "./waves.ts";

/** Wavenumbers [rad/m]: a list, or an even range with both its ends. */
export type Wavenumbers = readonly number[] | { from: number; to: number; count: number };

/** The eastward and the northward wavenumbers that are tried. */
export interface Plane {
  k?: Wavenumbers | undefined;
  l?: Wavenumbers | undefined;
}

/** The growth of each wave that was tried, and the fastest. */
export interface Survey {
  k: number[];
  l: number[];
  /** For each l, and within it for each k. */
  growth: Growth[];
  /** The fastest of those; or, for a range of k, the peak that lies between its neighbours. */
  fastest: Growth;
  /** Doubts about the result, in sentences. */
  notices: string[];
}

const MOST_WAVES = 1e6;

function listOf(given: Wavenumbers, name: string): number[] {
  const key = ["wavenumbers", name];
  if (typeof given !== "object")
    throw new InputError("must be a list, or { from, to, count }.", { key });
  if ("length" in given) {
    if (given.length === 0) throw new InputError("is empty.", { key });
    return Array.from(given, (value, n) => requireNumber(value, "finite", [...key, n]));
  }
  requireKnownOptions(given, ["from", "to", "count"], key);
  const [from, to] = (["from", "to"] as const).map((end) =>
    requireNumber(given[end], "finite", [...key, end]),
  );
  if (requireNumber(given.count, "count", [...key, "count"]) > MOST_WAVES)
    throw new InputError(`must be at most ${MOST_WAVES}.`, { key: [...key, "count"] });
  return Array.from(
    { length: given.count },
    (_, n) => from + (n && ((to - from) * n) / (given.count - 1)),
  );
}

export interface Search {
  k: number[];
  l: number[];
  /** Whether the waves between the k's exist too. */
  continuous: boolean;
}

export function searchOf(given: Plane, usual: { k: Wavenumbers; l: Wavenumbers }): Search {
  requireKnownOptions(given, ["k", "l"], ["wavenumbers"]);
  const zonal = given.k ?? usual.k;
  const [k, l] = [listOf(zonal, "k"), listOf(given.l ?? (given.k ? [0] : usual.l), "l")];
  if (k.length * l.length > MOST_WAVES)
    throw new InputError(
      `gives ${k.length * l.length} waves, and at most ${MOST_WAVES} can be solved.`,
      { key: ["wavenumbers"] },
    );
  return { k, l, continuous: !("length" in zonal) };
}

/** Of waves that grow alike, the first. The uniform one, which is no wave, counts only if it is alone. */
const faster = (a: Growth, b: Growth): Growth =>
  (b.rate > a.rate + 1e-9 * Math.abs(a.rate) && (b.k || b.l)) || !(a.k || a.l) ? b : a;

/** Golden-section search for the peak between two k, with a faster wave between them. */
function peakOf(problem: WaveProblem, inside: Growth, ends: number[]): Growth {
  let best = inside;
  while (Math.abs(ends[1] - ends[0]) > 1e-5 * Math.abs(best.k)) {
    const far = Math.abs(ends[0] - best.k) > Math.abs(ends[1] - best.k) ? 0 : 1;
    const trial = growthOf(problem, best.k + 0.381966 * (ends[far] - best.k), best.l);
    if (trial.rate > best.rate) [ends[1 - far], best] = [best.k, trial];
    else ends[far] = trial.k;
  }
  return best;
}

export interface Resolution {
  /** Its size and the finer one's, and the option that sets it. */
  size: number;
  finer: number;
  option: string;
  finerProblem: WaveProblem;
}

/** Besides the fastest wave, this many are solved again. */
const CHECKED = 8;
/** The share of the largest rate by which the two may differ. */
const AGREEMENT = 0.01;

function* doubtsOf(
  growth: readonly Growth[],
  fastest: Growth,
  resolution: Resolution,
): Work<string[]> {
  const row = growth.filter(({ k, l }) => l === fastest.l && k !== 0);
  const stride = Math.max(row.length / CHECKED, 1);
  const spread = row.slice(0, CHECKED).map((_, n) => row[Math.ceil((n + 1) * stride - 1e-9) - 1]);
  const pairs: { ours: Growth; finer: Growth; gap: number }[] = [];
  for (const ours of new Set([fastest, ...spread])) {
    const finer = growthOf(resolution.finerProblem, ours.k, ours.l);
    pairs.push({ ours, finer, gap: Math.abs(finer.rate - ours.rate) });
    yield 1;
  }
  const scale = Math.max(
    ...pairs.flatMap(({ ours, finer }) => [ours.rate, finer.rate].map(Math.abs)),
  );
  const wrong = pairs.filter(({ gap }) => gap > AGREEMENT * scale).sort((a, b) => b.gap - a.gap);
  if (wrong.length === 0) return [];
  const [{ ours, finer }] = wrong;
  const { size, option } = resolution;
  const verdict = wrong.some((pair) => pair.ours === fastest)
    ? "the fastest among them"
    : "though not the fastest";
  return [
    `The growth rates have not converged: a second resolution disagrees at ${wrong.length} of the ${pairs.length} waves checked, ${verdict}. ` +
      `At k = ${formatNumber(ours.k, 4)} m⁻¹ the rate is ${formatNumber(ours.rate, 4)} s⁻¹ with size ${size}, and ${formatNumber(finer.rate, 4)} s⁻¹ with size ${resolution.finer}. Raise ${option}.`,
  ];
}

export function* survey(
  problem: WaveProblem,
  { k, l, continuous }: Search,
  resolution?: Resolution,
): Work<Survey> {
  const growth: Growth[] = [];
  for (const across of l) {
    for (const along of k)
      yield growth.push(growthOf(problem, along, across)) / (k.length * l.length);
  }
  const best = growth.reduce(faster);
  const place = k.indexOf(best.k);
  const sought = continuous && best.rate > 0 && k.length > 2;
  const atEnd = place === 0 || place === k.length - 1;
  const fastest = sought && !atEnd ? peakOf(problem, best, [k[place - 1], k[place + 1]]) : best;
  const notices = resolution ? yield* doubtsOf(growth, fastest, resolution) : [];
  if (sought && atEnd)
    notices.push(
      "The fastest wave is at an end of wavenumbers.k, so a faster one may lie beyond it.",
    );
  return { k, l, growth, fastest, notices };
}

/** The first wavenumbers [rad/m] that fit a periodic side, from 0, up to waves of three cells. */
export const boxWaves = (side: number, cells: number, most: number): number[] =>
  Array.from(
    { length: Math.min(Math.ceil(cells / 3), most + 1) },
    (_, n) => (2 * Math.PI * n) / side,
  );

/** Refuses to seed a wave that is not periodic in a box. */
export function requireInBox(wave: Growth, { lx, ly }: { lx: number; ly: number }): Growth {
  const periods = { k: (wave.k * lx) / (2 * Math.PI), l: (wave.l * ly) / (2 * Math.PI) };
  for (const [name, count] of Object.entries(periods)) {
    if (Math.abs(count - Math.round(count)) > 1e-4)
      throw new InputError(
        `gives a fastest wave that does not fit the box: it has ${formatNumber(count, 6)} periods there.`,
        {
          key: ["wavenumbers", name],
          hint: "To seed a mode, leave wavenumbers out, or list waves of the box.",
        },
      );
  }
  return wave;
}

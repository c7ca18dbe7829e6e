// The state that a run starts from.
import {
  blaming,
  type FieldInput,
  InputError,
  pointsOf,
  requireKnownOptions,
  requireNumber,
  sample,
} from "@rossby/core";
import { requireFinite } from "@rossby/core/internal";
import {
  layerMixer,
  randomFlow,
  type Spectrum,
  WaveOperator,
  type WaveSpace,
} from "@rossby/spectral/internal";
import type { Growth } from "@rossby/vertical";
import { modeOf } from "@rossby/vertical/internal";
import type { StratifiedOptions, StratifiedStart } from "./options.ts";
import type { Structure } from "./structure.ts";

/** The waves of some fields, one for each layer of a new spectrum. */
function analysed(waves: WaveSpace, name: string, fields: readonly FieldInput[]): Spectrum {
  const points = pointsOf(waves.space.grid, "cell");
  const [field, spectrum] = [
    waves.space.create("cell", fields.length),
    waves.create(fields.length),
  ];
  fields.forEach((input, layer) => {
    const values = sample(input, points);
    blaming(["initial", name], () => requireFinite(values, points));
    field.layer(layer).write(values);
  });
  waves.forward(spectrum, field);
  return spectrum;
}

/** The sheets whose flow on the two lids is random. */
function noisySheets(
  waves: WaveSpace,
  { surfaces }: Structure,
  noise: NonNullable<StratifiedStart["noise"]>,
): Spectrum {
  requireKnownOptions(noise, ["speed", "wavelength", "seed"], ["initial", "noise"]);
  const flows = [0, 1].map((lid) =>
    randomFlow({ ...noise, grid: waves.space.grid, seed: 2 * (noise.seed ?? 1) + lid }),
  );
  const [psi, sheets, share] = [analysed(waves, "noise", flows), waves.create(2), waves.create(2)];
  const lids = [surfaces.psiAt(1), surfaces.psiAt(0)];
  const column = new WaveOperator(waves, 2);
  for (const lid of [0, 1]) {
    column.table.set((out, k, l) => {
      const [[a, b], [c, d]] = lids.map((psiOf) => psiOf(k * k + l * l));
      out.set((lid === 0 ? [d, -c] : [-b, a]).map((entry) => (k || l) && entry / (a * d - b * c)));
    });
    const pick = [1 - lid, lid];
    layerMixer(waves, [pick, pick])(share, psi);
    column.addTo(sheets, share);
  }
  return sheets;
}

/** The parts of a growing wave, with some largest speed. */
function modeFields({ problem, psiAt }: Structure, { k, l }: Growth, speed: number): FieldInput[] {
  const { real, imaginary } = modeOf(problem, k, l).vector;
  const amplitudes = Array.from({ length: 65 }, (_, n) => {
    const weights = psiAt(n / 64)(k * k + l * l);
    return Math.hypot(
      ...[real, imaginary].map((part) =>
        weights.reduce((sum, weight, m) => sum + weight * part[m], 0),
      ),
    );
  });
  const scale =
    requireNumber(speed, "nonNegative", ["initial", "mode", "speed"]) /
    (Math.hypot(k, l) * Math.max(...amplitudes));
  return Array.from(
    real,
    (cosine, part) => (x, y) =>
      scale * (cosine * Math.cos(k * x + l * y) - imaginary[part] * Math.sin(k * x + l * y)),
  );
}

export function initialState(
  waves: WaveSpace,
  structure: Structure,
  { initial = {}, column }: StratifiedOptions,
  fastest: Growth | undefined,
): Spectrum {
  const { parts, interior, buoyancies } = structure;
  const { topBuoyancy = 0, bottomBuoyancy = 0, q, noise, mode } = initial;
  if (q && !interior)
    throw new InputError("needs the interior, which this model of two surfaces lacks.", {
      key: ["initial", "q"],
    });
  const state = waves.create(parts);
  const fromLevels = interior?.fromPv.to2DArray() ?? [
    [1, 0],
    [0, 1],
  ];
  const fromSheets = fromLevels.map((row) => [row[0], row[row.length - 1]]);
  const add = (rows: number[][], spectrumOf: () => Spectrum) =>
    waves.space.workspace.borrow(() => {
      const share = waves.create(parts);
      layerMixer(waves, rows)(share, spectrumOf());
      waves.combine(state, [1, 1], [state, share]);
    });

  Object.entries({ topBuoyancy, bottomBuoyancy }).forEach(([name, field], lid) => {
    add(
      fromSheets.map((row) => [row[lid] / buoyancies[lid]]),
      () => analysed(waves, name, [field]),
    );
  });
  if (q && interior) {
    const fields = interior.heights.slice(1, -1).map((s) => q(s * column.height));
    add(
      fromLevels.map((row) => row.slice(1, -1)),
      () => analysed(waves, "q", fields),
    );
  }
  if (noise) add(fromSheets, () => noisySheets(waves, structure, noise));
  if (mode && fastest) {
    const same = fromLevels.map((_, i) => fromLevels.map((_, j) => Number(i === j)));
    add(same, () => analysed(waves, "mode", modeFields(structure, fastest, mode.speed)));
  }
  return state;
}

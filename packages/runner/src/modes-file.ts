// The proper modes of the records of some runs, of any model, and the file that holds them.
import { amplitudesOf, mergeModes, type ProperModes, properModes } from "@rossby/continuation";
import { formatDuration, formatNumber, InputError, suggest, type Work } from "@rossby/core";
import { formatBytes } from "@rossby/core/internal";
import {
  type Dataset,
  type DatasetVariable,
  readValues,
  requireVariable,
  type VariablePlan,
} from "@rossby/io";
import { DEFAULT_FILL, textAttribute } from "@rossby/io/internal";
import type { Answer } from "./analysis.ts";
import { trianglesOf } from "./report/mesh-chart.ts";
import { constantsOf, gridDigestOf } from "./run-file.ts";

/** The records from which `findModes` starts, and how many modes it keeps. */
export interface ModesOptions {
  /** The fields whose variance counts. Default: u and v, or else psi, or else the first. */
  fields?: readonly string[] | undefined;
  /** Earlier records are left out [s]. Default: 0. */
  from?: number | undefined;
  /** Of each run's variance, that its modes must hold. Default: 0.99, or all with `modes`. */
  share?: number | undefined;
  /** The most modes. */
  modes?: number | undefined;
}

/** The records are held in memory. Above the first size [bytes], only the fields that count are. */
const BYTES = { carried: 2 ** 29, most: 2 ** 32 };

const sizeOf = ({ shape }: DatasetVariable) =>
  shape.slice(1).reduce((size, length) => size * length, 1);

function chosenFields(fields: DatasetVariable[], given: ModesOptions["fields"]): DatasetVariable[] {
  const known = fields.map(({ name }) => name);
  const names =
    given ??
    [["u", "v"], ["psi"]].find((usual) => usual.every((name) => known.includes(name))) ??
    known.slice(0, 1);
  const missing = names.find((name) => !known.includes(name));
  if (missing !== undefined || names.length === 0)
    throw new InputError(`The runs have no field "${missing ?? ""}" in common.`, {
      hint: suggest(missing ?? "", known),
    });
  const chosen = fields.filter(({ name }) => names.includes(name));
  if (new Set(chosen.map((field) => textAttribute(field, "units"))).size === 1) return chosen;
  throw new InputError(
    `${names.join(" and ")} have different units, so their variances cannot be added.`,
  );
}

/** The volume about each node of a mesh. */
function nodeWeights(dataset: Dataset): Float64Array {
  const [x, y] = ["node_x", "node_y"].map((name) => requireVariable(dataset, name).read());
  const [areas, depth] = [new Float64Array(x.length), dataset.variables.get("depth")?.read()];
  for (const [a, b, c] of trianglesOf(dataset))
    for (const node of [a, b, c])
      areas[node] += (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  return areas.map((area, node) => area * (depth?.[node] ?? depth?.[0] ?? 1));
}

/** The extent of each place along a dimension: a layer's thickness, or the spacing of a coordinate. */
function weightsAlong(dataset: Dataset, dim: string, length: number): Float64Array {
  if (dim === "node") return nodeWeights(dataset);
  const thickness = [...dataset.variables.values()].find(
    ({ name, dims }) => /thickness/.test(name) && dims.join() === dim,
  );
  const coordinate = dataset.variables.get(dim);
  if (thickness) return thickness.read();
  if (!coordinate || length < 2) return new Float64Array(length).fill(1);
  const [places, onSphere] = [
    coordinate.read(),
    textAttribute(coordinate, "units") === "degrees_north",
  ];
  return places.map((place, n) => {
    const [before, after] = [Math.max(n - 1, 0), Math.min(n + 1, length - 1)];
    return (
      Math.abs((places[after] - places[before]) / (after - before)) *
      (onSphere ? Math.cos((place * Math.PI) / 180) : 1)
    );
  });
}

/** Each value's share of the volume in which the field has values. */
function sharesOf(dataset: Dataset, field: DatasetVariable, values: Float64Array): Float64Array {
  const volumes = field.dims.slice(1).reduce((outer, dim, n) => {
    const inner = weightsAlong(dataset, dim, field.shape[n + 1]);
    return new Float64Array(outer.length * inner.length).map(
      (_, k) => outer[Math.floor(k / inner.length)] * inner[k % inner.length],
    );
  }, Float64Array.of(1));
  const wet = volumes.map((volume, n) => (Number.isNaN(values[n]) ? 0 : volume));
  const total = wet.reduce((sum, volume) => sum + volume);
  return wet.map((volume) => volume / total);
}

function joined(parts: Float64Array[]): Float64Array {
  const all = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => {
    all.set(part, at);
    return at + part.length;
  }, 0);
  return all;
}

function recordOf(dataset: Dataset, { name }: DatasetVariable, record: number): Float64Array {
  const variable = requireVariable(dataset, name);
  return readValues(
    variable,
    variable.shape.map((_, n) => (n === 0 ? record : 0)),
    [1, ...variable.shape.slice(1)],
  );
}

function requireSameGrid(first: Dataset, other: Dataset, fields: DatasetVariable[]): void {
  const dims = [...fields.flatMap(({ dims }) => dims.slice(1)), "mask"];
  const odd = dims.find((dim) => gridDigestOf(first, [dim]) !== gridDigestOf(other, [dim]));
  if (odd)
    throw new InputError(`${other.label} differs from ${first.label} in its ${odd}.`, {
      hint: "Modes merge on one grid or mesh.",
    });
}

function recordsOf(dataset: Dataset, from: number) {
  const times = requireVariable(dataset, "time").read();
  const records = [...times.keys()].filter((record) => times[record] >= from * (1 - 1e-12));
  if (records.length > 0)
    return { dataset, records, times: records.map((record) => times[record]) };
  throw new InputError(`${dataset.label} has no record from ${formatDuration(from)} on.`);
}

const doubles = (
  name: string,
  dims: string[],
  values: ArrayLike<number>,
  attributes: VariablePlan["attributes"],
): VariablePlan => ({
  ...{ name, dims, values, attributes },
  type: "float64",
});

/** Each field's mean, and its pattern in each mode at one standard deviation of the mode's amplitude. */
function patternsOf(
  fields: DatasetVariable[],
  { mean, modes, variances }: ProperModes,
  land: Float64Array,
): VariablePlan[] {
  let end = 0;
  return fields.flatMap((field) => {
    const start = end;
    end += sizeOf(field);
    const part = (vector: Float64Array, factor: number) =>
      vector
        .slice(start, end)
        .map((value, n) => (Number.isNaN(land[start + n]) ? Number.NaN : factor * value));
    const attributes = { ...field.attributes, _FillValue: [DEFAULT_FILL] };
    return [
      doubles(`${field.name}_mean`, ["mean", ...field.dims.slice(1)], part(mean, 1), attributes),
      doubles(
        `${field.name}_modes`,
        ["mode", ...field.dims.slice(1)],
        joined(modes.map((mode, k) => part(mode, Math.sqrt(variances[k])))),
        attributes,
      ),
    ];
  });
}

function fieldsToRead(runs: ReturnType<typeof recordsOf>[], given: ModesOptions["fields"]) {
  const datasets = runs.map(({ dataset }) => dataset);
  const shared = [...datasets[0].variables.values()].filter(
    ({ name, dims }) =>
      dims[0] === "time" &&
      dims.length > 1 &&
      dims[1] !== "island" &&
      datasets.every(({ variables }) => variables.has(name)),
  );
  const chosen = chosenFields(shared, given);
  const bytesOf = (fields: DatasetVariable[]) =>
    runs.reduce((sum, { records }) => sum + records.length, 0) *
    fields.reduce((sum, field) => sum + 8 * sizeOf(field), 0);
  if (bytesOf(chosen) > BYTES.most)
    throw new InputError(
      `The records take ${formatBytes(bytesOf(chosen))}, and at most ${formatBytes(BYTES.most)} can be held.`,
      { hint: "Leave the early ones out with --from." },
    );
  const fields = bytesOf(shared) > BYTES.carried ? chosen : shared;
  for (const other of datasets.slice(1)) requireSameGrid(datasets[0], other, fields);
  return { chosen, fields };
}

export function* modesAnswer(datasets: readonly Dataset[], options: ModesOptions): Work<Answer> {
  const [first] = datasets;
  const runs = datasets.map((dataset) => recordsOf(dataset, options.from ?? 0));
  const { chosen, fields } = fieldsToRead(runs, options.fields);
  const samples = fields.map((field) => recordOf(first, field, runs[0].records[0]));
  const weights = joined(
    fields.map((field, n) =>
      chosen.includes(field) ? sharesOf(first, field, samples[n]) : new Float64Array(sizeOf(field)),
    ),
  );
  const weigh = (x: Float64Array) => x.map((value, n) => weights[n] * value);
  const [snapshots, bases]: [Float64Array[], ProperModes[]] = [[], []];
  for (const { dataset, records, times } of runs) {
    const own = records.map((record) =>
      joined(fields.map((field) => recordOf(dataset, field, record))).map((value) => value || 0),
    );
    yield bases.length / runs.length;
    snapshots.push(...own);
    bases.push(properModes(own, { weigh, times, share: options.share, count: options.modes }));
  }
  const basis = runs.length > 1 ? mergeModes(bases, { weigh, count: options.modes }) : bases[0];
  const names = chosen.map(({ name }) => name);
  if (basis.modes.length === 0)
    throw new InputError(
      `${names.join(" and ")} never change in these records, so there are no modes.`,
    );

  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const leftOut =
    runs.length > 1
      ? sum(bases.map(({ modes, variances }) => sum(variances.slice(modes.length)))) / runs.length
      : 0;
  const shares = basis.variances.map((variance) => variance / (sum(basis.variances) + leftOut));
  const [count, constants] = [basis.modes.length, constantsOf(first)];
  const amplitudes = snapshots.map((state) =>
    amplitudesOf(basis, state, { weigh }).map(
      (amplitude, k) => amplitude / Math.sqrt(basis.variances[k]),
    ),
  );
  const held = sum(shares.slice(0, count));
  return {
    content: "modes",
    fields: {
      dimensions: {
        ...constants.dimensions,
        mean: 1,
        mode: count,
        rank: shares.length,
        snapshot: snapshots.length,
      },
      variables: [
        ...constants.variables,
        doubles(
          "time",
          ["snapshot"],
          runs.flatMap(({ times }) => times),
          requireVariable(first, "time").attributes,
        ),
        doubles(
          "run",
          ["snapshot"],
          runs.flatMap(({ times }, run) => times.map(() => run + 1)),
          { long_name: "number of the run", units: "1" },
        ),
        doubles("share", ["rank"], shares, { long_name: "share of the variance", units: "1" }),
        doubles("amplitude", ["snapshot", "mode"], joined(amplitudes), {
          long_name: "amplitude, in standard deviations",
          units: "1",
        }),
        ...patternsOf(fields, basis, joined(samples)),
      ],
    },
    results: {
      fields: names,
      snapshots: snapshots.length,
      modes: count,
      variances: basis.variances,
      shares,
    },
    findings: [
      {
        name: "snapshots",
        label: "Snapshots",
        value: snapshots.length,
        text: `${snapshots.length} of ${names.join(" and ")}, from ${runs.length} run(s)`,
      },
      {
        name: "modes",
        label: "Modes",
        value: count,
        text: `${count}, with ${formatNumber(100 * held, 5)}% of the variance`,
      },
    ],
    notices: [],
  };
}

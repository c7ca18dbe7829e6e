// Each kernel of the double gyre beside the machine's peaks, in 64 bits on one thread.
// Kernels and peaks take turns, and the best turn of each counts.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import binaryen from "assemblyscript/binaryen";
import { bundleSources } from "./bundle.mjs";
import { gyreOptions, gyreStep } from "./gyre-case.mjs";
import { peakMeters } from "./peaks.mjs";
import { figure, ms, show, timed, WARM_UP_STEPS } from "./race.mjs";

const SOURCES = [
  "apps/layered/src/index.ts",
  "packages/core/src/compute/kernels.ts",
  "packages/core/src/compute/workspace.ts",
];
const [CELLS, LAYERS, TURNS] = [256, 3, 200];

/** How many layers of fields a call has to read or write, given its record's members. Stencils count once. */
const TRAFFIC = {
  upwind5: () => 3 * LAYERS,
  analyse: () => 3 * LAYERS,
  probeCoast: () => LAYERS,
  solveColumns: () => 2 * LAYERS,
  synthesise: () => 3 * LAYERS,
  combine: ({ layers, count }) => (count + 1) * layers,
  addAveragedVorticity: () => 3,
  largestTransport: () => LAYERS,
};

/** A module's code, with each sum, difference, product and quotient adding its lanes to the f64 at an address. */
function counting(code, address) {
  const module = binaryen.readBinary(Buffer.from(code, "base64"));
  module.setFeatures(binaryen.Features.All);
  const counters = new Map();
  const text = module.emitText().replace(/\((f64|f64x2)\.(add|sub|mul|div)\b/g, (_, type, verb) => {
    const [name, operand, lanes] = [
      `$${type}-${verb}`,
      ...(type === "f64" ? [type, 1] : ["v128", 2]),
    ];
    const tally = `(f64.store (i32.const ${address}) (f64.add (f64.load (i32.const ${address})) (f64.const ${lanes})))`;
    const result = `(${type}.${verb} (local.get 0) (local.get 1))`;
    counters.set(
      name,
      `(func ${name} (param ${operand} ${operand}) (result ${operand}) ${tally} ${result})`,
    );
    return `(call ${name}`;
  });
  const counted = binaryen.parseText(
    text.replace(/\)\s*$/, () => `${[...counters.values()].join("\n")})`),
  );
  counted.setFeatures(
    binaryen.Features.MVP |
      binaryen.Features.SIMD128 |
      binaryen.Features.Atomics |
      binaryen.Features.BulkMemory,
  );
  return Buffer.from(counted.emitBinary()).toString("base64");
}

/** Takes one step, and sums by kernel what `measure` gives for each call. */
function sumOverStep({ Kernels }, model, measure) {
  const sums = {};
  const { run } = Kernels.prototype;
  Kernels.prototype.run = function (entry, record, tasks) {
    sums[entry] =
      (sums[entry] ?? 0) + measure(() => run.call(this, entry, record, tasks), entry, record);
  };
  model.step(gyreStep(CELLS));
  Kernels.prototype.run = run;
  return sums;
}

/** The operations and the bytes of a step, by kernel. */
function workOf(library) {
  const workspace = new library.Workspace();
  const tally = workspace.doubles(1);
  const [load, copies] = [workspace.load.bind(workspace), new Map()];
  workspace.load = (kernels) => {
    if (!copies.has(kernels))
      copies.set(kernels, {
        ...kernels,
        code: { float64: counting(kernels.code.float64, tally.address) },
      });
    return load(copies.get(kernels), "float64");
  };
  const model = library.layeredModel({ ...gyreOptions(library, CELLS), workspace });
  const operations = sumOverStep(library, model, (run) => {
    tally.values[0] = 0;
    run();
    return tally.values[0];
  });
  const { set } = library.KernelRecord.prototype;
  library.KernelRecord.prototype.set = function (members) {
    return set.call(Object.assign(this, { members }), members);
  };
  const bytes = sumOverStep(library, model, (run, entry, { members }) => {
    run();
    return 8 * CELLS ** 2 * (TRAFFIC[entry]?.(members) ?? 0);
  });
  library.KernelRecord.prototype.set = set;
  return { operations, bytes };
}

const percent = (share) => `${Math.round(100 * share)}%`;

export async function benchKernels() {
  console.log("\nThe kernels of the double gyre");
  const folder = mkdtempSync(join(tmpdir(), "rossby-kernels-"));
  const library = await import(await bundleSources(folder, SOURCES));
  rmSync(folder, { recursive: true });
  const model = library.layeredModel({ ...gyreOptions(library, CELLS), threads: 1 });
  const footprint = model.ocean.space.workspace.bytes;
  const meters = await peakMeters(footprint);
  const turns = Array.from({ length: WARM_UP_STEPS + TURNS }, () => {
    model.step(gyreStep(CELLS));
    const seconds = sumOverStep(library, model, (run) => timed(run).seconds);
    return { seconds, arithmetic: meters.arithmetic(), bandwidth: meters.bandwidth() };
  }).slice(WARM_UP_STEPS);
  const [arithmetic, bandwidth] = ["arithmetic", "bandwidth"].map((peak) =>
    Math.max(...turns.map((turn) => turn[peak])),
  );
  show("Peak arithmetic", `${figure(arithmetic / 1e9)} Gflop/s`);
  show("Peak bandwidth", `${figure(bandwidth / 1e9)} GB/s`, `over ${figure(footprint / 1e6)} MB`);
  const { operations, bytes } = workOf(library);
  const times = Object.keys(operations)
    .map((entry) => [entry, Math.min(...turns.map(({ seconds }) => seconds[entry]))])
    .sort((a, b) => b[1] - a[1]);
  const total = times.reduce((sum, [, seconds]) => sum + seconds, 0);
  for (const [entry, seconds] of times) {
    const ofArithmetic = `${percent(operations[entry] / seconds / arithmetic)} of peak arithmetic`;
    const ofBandwidth = bytes[entry]
      ? `, ${percent(bytes[entry] / seconds / bandwidth)} of peak bandwidth`
      : "";
    show(
      entry,
      `${ms(seconds)}, ${percent(seconds / total)} of a step`,
      ofArithmetic + ofBandwidth,
    );
  }
}

// `npm run bench [-- PART… --mqgeometry FOLDER --pyqg FOLDER --transiflow FOLDER --qgcm FOLDER --clawpack FOLDER --python PATH --quick]`: see docs/performance.md.
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { benchArgyris } from "./argyris.mjs";
import { benchBarotropic } from "./barotropic.mjs";
import { benchBracket } from "./bracket.mjs";
import { benchCoupled } from "./coupled.mjs";
import { benchEddies } from "./eddies.mjs";
import { benchGradient } from "./gradient.mjs";
import { benchGrowth } from "./growth.mjs";
import { benchGyre } from "./gyre.mjs";
import { benchHyperbolic } from "./hyperbolic.mjs";
import { benchKernels } from "./kernels.mjs";
import { benchMesh } from "./mesh.mjs";
import { benchPitchfork } from "./pitchfork.mjs";
import { benchScaling } from "./scaling.mjs";
import { benchSparse } from "./sparse.mjs";
import { benchStudio } from "./studio.mjs";
import { benchSweep } from "./sweep.mjs";
import { benchThermohaline } from "./thermohaline.mjs";
import { benchWeather } from "./weather.mjs";

const PARTS = {
  gyre: benchGyre,
  kernels: benchKernels,
  scaling: benchScaling,
  eddies: benchEddies,
  bracket: benchBracket,
  growth: benchGrowth,
  mesh: benchMesh,
  argyris: benchArgyris,
  barotropic: benchBarotropic,
  sparse: benchSparse,
  gradient: benchGradient,
  sweep: benchSweep,
  pitchfork: benchPitchfork,
  thermohaline: benchThermohaline,
  hyperbolic: benchHyperbolic,
  weather: benchWeather,
  coupled: benchCoupled,
  studio: benchStudio,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    mqgeometry: { type: "string", default: process.env.ROSSBY_MQGEOMETRY ?? "" },
    pyqg: { type: "string", default: process.env.ROSSBY_PYQG ?? "" },
    transiflow: { type: "string", default: process.env.ROSSBY_TRANSIFLOW ?? "" },
    qgcm: { type: "string", default: process.env.ROSSBY_QGCM ?? "" },
    clawpack: { type: "string", default: process.env.ROSSBY_CLAWPACK ?? "" },
    python: {
      type: "string",
      default: existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3",
    },
    quick: { type: "boolean" },
  },
});
const folderOf = (given) => given && resolve(process.env.INIT_CWD ?? ".", given);
const options = {
  ...values,
  mqgeometry: folderOf(values.mqgeometry),
  pyqg: folderOf(values.pyqg),
  transiflow: folderOf(values.transiflow),
  qgcm: folderOf(values.qgcm),
  clawpack: folderOf(values.clawpack),
};

const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no benchmark ${unknown}. There are: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS))
  await PARTS[name](options);

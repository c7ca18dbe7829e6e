// Times Rossby's double gyre in a process of its own: gyre-subject.mjs CELLS PRECISION THREADS [VARIANT].
import * as rossby from "../../dist/index.js";
import { gyreOptions, gyreStep } from "./gyre-case.mjs";
import { serve } from "./serve.mjs";

const [cells, precision, threads, variant] = process.argv
  .slice(2)
  .map((word) => Number(word) || word);

const build = () =>
  rossby.layeredModel({ ...gyreOptions(rossby, cells, variant), precision, threads });

await serve(build, gyreStep(cells), "psi");

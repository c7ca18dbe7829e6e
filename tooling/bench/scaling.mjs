// Whole runs of the command, with figures, at ten times the cells and at ten times the length.
import { timeRun } from "./processes.mjs";
import { atMost, figure, show } from "./race.mjs";

/** Short runs with fixed steps that suit both grids, so that the work is in proportion to cells times length. */
const RUNS = [
  { name: "double-gyre", grid: [256, 256], larger: [800, 820], step: 1200, steps: 400 },
  { name: "baroclinic-eddies", grid: [128, 128], larger: [400, 400], step: 900, steps: 2000 },
  { name: "shallow-water-gyre", grid: [50, 100], larger: [158, 316], step: 400, steps: 2000 },
  { name: "double-mach", grid: [480, 120], larger: [1520, 380], step: 2e-5, steps: 150 },
];
const RECORDS = 20;

function measure({ name, step }, [nx, ny], steps, every) {
  const changes = [
    `grid.nx=${nx}`,
    `grid.ny=${ny}`,
    "time.cfl=null",
    `time.step=${step}`,
    `time.end=${step * steps}`,
    `output.every=${step * every}`,
    "statistics=null",
  ];
  return timeRun(name, "--threads", "1", ...changes.flatMap((change) => ["--set", change]));
}

function compare(label, usual, other, work) {
  const [time, memory] = ["seconds", "memory"].map((what) => other[what] / usual[what]);
  show(
    `  ${label}`,
    `${figure(time)} × the time, ${figure(memory)} × the memory`,
    atMost(Math.max(time, memory), Number(figure(work))),
  );
}

export async function benchScaling() {
  console.log("\nTen times the work, on one thread");
  for (const run of RUNS) {
    const { name, grid, larger, steps } = run;
    const every = steps / RECORDS;
    const usual = await measure(run, grid, steps, every);
    show(
      `${name}, ${grid.join(" × ")}`,
      `${figure(usual.seconds)} s, ${figure(usual.memory / 1e6)} MB`,
    );
    const cells = (larger[0] * larger[1]) / (grid[0] * grid[1]);
    const wide = await measure(run, larger, steps, every);
    compare(larger.join(" × "), usual, wide, cells);
    show("    its stepping alone", `${figure(wide.stepping / usual.stepping)} × the time`);
    compare("ten times as long", usual, await measure(run, grid, 10 * steps, every), 10);
  }
}

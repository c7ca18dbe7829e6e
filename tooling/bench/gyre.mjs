import { startPeer, startRossby, timeCommand, timeRun } from "./processes.mjs";
import {
  atLeast,
  atMost,
  figure,
  median,
  ms,
  ROUNDS,
  race,
  requireAgreement,
  show,
  WARM_UP_STEPS,
} from "./race.mjs";

const OURS = [
  ["64-bit, one thread", "float64", 1, 10],
  ["64-bit, two threads", "float64", 2, 18],
  ["32-bit, two threads", "float32", 2, 35],
];

function compareWithPeer(results) {
  const peers = [results.peer1, results.peer2];
  const [step, setup] = ["step", "setup"].map((name) =>
    Math.min(...peers.map((peer) => peer[name])),
  );
  requireAgreement(results[OURS[0][0]], results.peer1);
  show(
    "MQGeometry's step, one and two threads",
    peers.map((peer) => ms(peer.step)).join(", "),
    "the faster one counts",
  );
  for (const [name, , , target] of OURS) {
    const ratio = step / results[name].step;
    show(name, `${ms(results[name].step)}, ${figure(ratio)} times as fast`, atLeast(ratio, target));
  }
  const ourSetup = median(OURS.map(([name]) => results[name].setup));
  show(
    "Model set-up, in a new process",
    `${ms(ourSetup)} against ${ms(setup)}, ${figure(setup / ourSetup)} times`,
    atLeast(setup / ourSetup, 20),
  );
}

async function benchSteps(python, folder) {
  const results = await race([
    ...(folder
      ? [1, 2].map((threads) => [`peer${threads}`, () => startPeer(python, folder, threads), 8])
      : []),
    ...OURS.map(([name, precision, threads]) => [
      name,
      () => startRossby(256, precision, threads),
      100,
    ]),
    ["large", () => startRossby(1024, "float64", 1), 5],
  ]);
  if (folder) compareWithPeer(results);
  else {
    for (const [name] of OURS)
      show(name, `${ms(results[name].step)} a step, ${ms(results[name].setup)} to set up`);
    console.log("Give --mqgeometry FOLDER to time a copy of MQGeometry beside these.");
  }
  const growth = results.large.step / 16 / results[OURS[0][0]].step;
  show(
    "Cost per cell at 1024² over that at 256²",
    `${figure(growth)} (${ms(results.large.step)} a step)`,
    atMost(growth, 1.6),
  );
}

const VARIANTS = [
  ["arakawa", "Arakawa with leapfrog, over upwind5", 0.4],
  ["cabaret", "CABARET, over upwind5", 0.6],
  ["islands", "Twenty islands 5 cells wide, over none", 1.15],
  ["large-islands", "Twenty islands 10 cells wide, over none", 1.15],
];

async function benchVariants() {
  const results = await race(
    ["plain", ...VARIANTS.map(([variant]) => variant)].map((variant) => [
      variant,
      () => startRossby(256, "float64", 1, variant),
      100,
    ]),
  );
  for (const [variant, measure, target] of VARIANTS) {
    const ratio = results[variant].step / results.plain.step;
    show(measure, `${figure(ratio)} (${ms(results[variant].step)} a step)`, atMost(ratio, target));
  }
}

async function benchSharing() {
  const timers = [
    await startRossby(256, "float64", 1),
    await startRossby(256, "float64", 2),
    await startRossby(256, "float64", 2),
  ];
  for (const timer of timers) await timer.time(WARM_UP_STEPS);
  const ratios = [];
  for (let round = 0; round < 5; round++) {
    const alone = await timers[0].time(200);
    const together = await Promise.all(timers.slice(1).map((timer) => timer.time(200)));
    ratios.push(Math.max(...together.map(({ step }) => step)) / alone.step);
  }
  for (const timer of timers) timer.stop();
  show(
    "Two two-thread runs at once, over one alone",
    figure(median(ratios)),
    atMost(median(ratios), 1.3),
  );
}

async function benchCommand(quick) {
  const helps = [];
  for (let round = 0; round < ROUNDS; round++) helps.push((await timeCommand("--help")).seconds);
  show("rossby --help", ms(median(helps)), atMost(1000 * median(helps), 250, " ms"));

  const changes = [
    "grid.nx=1024",
    "grid.ny=1024",
    "time={step: 1000, end: 1e5}",
    "output.every=15500",
  ];
  const megabytes =
    (await timeRun("double-gyre", ...changes.flatMap((change) => ["--set", change]))).memory / 1e6;
  show(
    "Peak memory at 1024² × 3, with figures",
    `${figure(megabytes)} MB`,
    atMost(megabytes, 600, " MB"),
  );

  if (quick) return;
  const { seconds, stepping, setup } = await timeRun("double-gyre");
  const share = (100 * (seconds - stepping - setup)) / seconds;
  show(
    "Output and figures in the three-year run",
    `${figure(share)}% of ${figure(seconds)} s`,
    atMost(share, 10, "%"),
  );
}

export async function benchGyre({ python, mqgeometry, quick }) {
  console.log("\nThe double gyre, 256² × 3");
  await benchSteps(python, mqgeometry);
  await benchVariants();
  await benchSharing();
  await benchCommand(quick);
}

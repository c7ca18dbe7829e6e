import { Clock } from "@rossby/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { judge, simulate } from "../src/index.ts";

/** Forward Euler for du/dt = cos u, whose result depends on every step taken. */
function toyModel() {
  const clock = new Clock();
  const model = {
    u: 0,
    taken: [],
    get time() {
      return clock.time;
    },
    get steps() {
      return clock.steps;
    },
    stableStep: () => 0.05 + 0.1 * model.u ** 2,
    step(step) {
      model.u += step * Math.cos(model.u);
      model.taken.push(step);
      clock.tick(step);
    },
    save: () => ({ u: Float64Array.of(model.u), clock: clock.save() }),
    restore(state) {
      [model.u] = state.u;
      clock.restore(state.clock);
    },
  };
  return model;
}

async function record(schedule, model = toyModel()) {
  const outputs = [];
  const { restart } = await simulate(model, {
    ...schedule,
    onOutput: (time) => outputs.push([time, model.u, model.time]),
  });
  return { model, outputs, restart, times: outputs.map(([time]) => time) };
}

test.each([1, 3, 0.7])(
  "1000 intervals of %d steps of 16/15 give 1001 records, at whole multiples",
  async (steps) => {
    const every = steps * (16 / 15);
    const { times } = await record({ step: 16 / 15, every, until: 1000 * every });
    expect(times).toEqual(Array.from({ length: 1001 }, (_, n) => n * every));
  },
);

test("output every 0.1 with a step of 0.01 takes no sliver of a step", async () => {
  const { model, times } = await record({ step: 0.01, every: 0.1, until: 3 });
  expect([new Set(model.taken), model.steps, times.length]).toEqual([new Set([0.01]), 300, 31]);
});

test("the ends are recorded once, on the schedule or not", async () => {
  expect((await record({ step: 1, every: 2, until: 5.5 })).times).toEqual([0, 2, 4, 5.5]);
  expect((await record({ step: 1, every: 9, until: 4 })).times).toEqual([0, 4]);
  expect((await record({ until: 0 })).times).toEqual([0]);
});

const span = (most) => fc.integer({ min: 1, max: most }).map((count) => count / 30);
const steps = fc.option(span(20), { nil: undefined });

test("no schedule changes the solution, and each record is of its own time", () =>
  fc.assert(
    fc.asyncProperty(steps, span(60), span(150), async (step, every, until) => {
      const [plain, watched] = [
        await record({ step, until }),
        await record({ step, until, every }),
      ];
      expect([watched.model.u, watched.model.steps]).toEqual([plain.model.u, plain.model.steps]);
      for (const [label, , time] of watched.outputs) expect(time).toBeCloseTo(label, 12);
    }),
    { seed: 3 },
  ));

test("a run that is extended equals one that was long from the start", () =>
  fc.assert(
    fc.asyncProperty(steps, span(30), span(90), span(90), async (step, every, first, more) => {
      const whole = await record({ step, every, until: first + more });
      const start = await record({ step, every, until: first });
      const model = toyModel();
      model.restore(start.restart);
      const rest = await record(
        { step, every, until: first + more, after: start.times.at(-1) },
        model,
      );
      expect(rest.outputs).toEqual(whole.outputs.filter(([time]) => time > first + 1e-9));
    }),
    { seed: 4 },
  ));

test("a record is not lost when the checkpoint falls between its step and its writing", async () => {
  const model = toyModel();
  for (let n = 0; n < 4; n++) model.step(0.5);
  expect((await record({ step: 0.5, every: 1, until: 3, after: 1 }, model)).times).toEqual([2, 3]);
});

test("a step that has shrunk to nothing ends the run", async () => {
  await expect(
    simulate(Object.assign(toyModel(), { stableStep: () => 0 }), { until: 1 }),
  ).rejects.toThrow(/shrunk/);
});

test("a check fails outside its tolerance, and on NaN", () => {
  const passes = (computed) =>
    judge({ name: "", quantity: "", computed, reference: 1, source: "exact", tolerance: 0.5 }).pass;
  expect([1.5, 0.4, Number.NaN].map(passes)).toEqual([true, false, false]);
});

import { createGrid } from "@rossby/core";
import { fieldKey, quantity, resolveField, section } from "@rossby/io";
import { checksOf, type ModelDefinition, requireUnchanged, runKeys } from "@rossby/runner";
import * as z from "zod";
import { porousModel } from "./model.js";

const schema = section({
  model: z.literal("porous"),
  grid: section({ nx: z.int().min(4), ny: z.int().min(4), lx: quantity("m", "positive") }),
  rayleigh: quantity("1", "positive"),
  initial: fieldKey("1").describe("The first departure from the conducting temperature."),
  ...runKeys,
});

const ROLLS = `# Three rolls grow from a small seed, and settle.
model: porous
title: Convection in a porous layer
grid: { nx: 60, ny: 24, lx: 3 }
rayleigh: 100
initial: 0.01*cos(pi*x)*sin(pi*y)
time: { end: 0.3 }
`;

/** A weak roll cos(kx) sin(πy) grows at the rate Ra k²/K² − K², with K² = k² + π². */
async function* checkGrowth() {
  const [lx, rayleigh] = [1.25, 80];
  const k = Math.PI / lx;
  const model = porousModel({
    grid: createGrid({ nx: 48, ny: 32, lx, ly: 1 }),
    rayleigh,
    initial: (x, y) => 1e-8 * Math.cos(k * x) * Math.sin(Math.PI * y),
  });
  const before = model.diagnose().amplitude;
  while (model.time < 0.05) model.step(model.stableStep());
  const rate = Math.log(model.diagnose().amplitude / before) / model.time;
  const total = k ** 2 + Math.PI ** 2;
  const exact = (rayleigh * k ** 2) / total - total;
  yield checksOf("A weak roll").within(0.01, "growth rate", rate, exact, "exact");
}

export const porous: ModelDefinition<z.output<typeof schema>> = {
  name: "porous",
  schema,
  cases: [{ name: "rolls", summary: "Convection in a porous layer", text: ROLLS }],
  papers: [{ name: "porous-onset", citation: "The linear theory of onset", checks: checkGrowth }],
  async build({ grid: box, rayleigh, initial, precision }, { open }) {
    const grid = createGrid({ ...box, ly: 1 });
    const role = { key: ["initial"], units: "1" };
    const start = await resolveField(initial, role, { grid, open, notify: console.warn });
    const model = porousModel({ grid, rayleigh, initial: start, precision });
    return { model, facts: [], results: {} };
  },
  checkResume: (before, after) => requireUnchanged(before, after, ({ grid }) => ({ grid })),
};

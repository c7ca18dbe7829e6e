// CABARET in two dimensions, from plain inputs to a plain array.
import {
  createBasin,
  createGrid,
  type FieldInput,
  FieldSpace,
  formatNumber,
  type GridSize,
  InputError,
  pointsOf,
  requireNumber,
  sample,
  toSource,
  Workspace,
} from "@rossby/core";
import { type CabaretOptions, CabaretTransport } from "./cabaret.ts";

/** The flow and the run of `cabaretPlane`. */
export interface PlaneOptions extends CabaretOptions {
  grid: GridSize;
  /** The flow is u = −ψ_y, v = ψ_x. It may vary in time. */
  psi: FieldInput;
  /** Positive or true on land. Default: none. */
  land?: FieldInput | undefined;
  step: number;
  steps: number;
}

/** Half of what a cell holds may leave it in a step in each direction, so all of it in both. */
const GREATEST_COURANT = 1;

/**
 * Advects a field, and returns its values at the (nx + 1) × (ny + 1) vertices, x varying fastest.
 * Those on the coast stay as they were, and enter wherever the flow does.
 */
export function cabaretPlane(initial: FieldInput, options: PlaneOptions): Float64Array {
  const step = requireNumber(options.step, "positive", ["step"]);
  const steps = requireNumber(options.steps, "count", ["steps"]);
  const grid = createGrid(options.grid);
  const space = new FieldSpace(new Workspace(), createBasin(grid, options.land), 1);
  const vertices = pointsOf(grid, "vertex");
  const z = space.create("vertex").write(sample(initial, vertices));
  const [flow, psi] = [toSource(options.psi), space.create("vertex")];

  function setFlow(time: number): void {
    psi.write(sample(flow, vertices, time));
    const courant = step * space.courantRate(psi);
    if (courant <= GREATEST_COURANT) return;
    throw new InputError(`gives (|u|/dx + |v|/dy) step = ${formatNumber(courant)}.`, {
      key: ["step"],
      hint: `Keep it below ${GREATEST_COURANT}, with a finite psi.`,
    });
  }

  const transport = new CabaretTransport(space, options);
  setFlow(0);
  transport.start(z, psi);
  for (let n = 1; n <= steps; n++) {
    if (flow.variation !== "steady") setFlow(n * step);
    transport.advect(z, psi, step);
  }
  return z.read();
}

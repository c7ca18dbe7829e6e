// The advection on a grid, linearised about a total PV and the streamfunction that carries it.
import { StencilBuilder } from "@rossby/adjoint/internal";
import { type AdvectionScheme, arakawa } from "@rossby/advection";
import { upwindStencils } from "@rossby/advection/internal";
import type { Field } from "@rossby/core";
import { kernels } from "../kernels.generated.ts";
import type { Flow, Ocean } from "../ocean.ts";
import type { State } from "../state.ts";
import { transposeOf } from "./transpose.ts";
import { indexOf, shoreVertices } from "./unknowns.ts";

type Values = Omit<Flow, "time">;
type Base = Pick<Flow, "q" | "psi">;

export interface LinearAdvection {
  /** Sets a rate. */
  tangent(rate: State, change: Values, base: Base): void;
  /** Adds to the weights of q, and to those of ψ, which must be zero. The rate's weights are zero on land. */
  adjoint(sum: Values, weight: State, base: Base): void;
}

/**
 * Arakawa's Jacobian makes Σ λ J(ψ, q) change sign when any two of its fields are exchanged, if λ and ψ are
 * constant along each shore and the coast's vertices count with their share of water. So it is its own adjoint.
 */
export function linearArakawa(ocean: Ocean): LinearAdvection {
  const { space, states, planet } = ocean;
  const { shores, grid, layers, layerStride } = space;
  const [jacobian, withWalls] = [arakawa().bind(space), arakawa({ wallNodes: true }).bind(space)];
  const [coasts, lambda, spare] = [shoreVertices(space), space.create("vertex"), states.create()];
  const outputs = Int32Array.from(coasts.flatMap((coast) => [...coast]));
  const shares = shores.all.flatMap(({ vertices }) => vertices.map(({ wetShare }) => wetShare));
  const throughCoast = transposeOf(ocean, {
    reach: 1,
    outputs,
    addTo: (rate, { q }) => rate.q.values.set(q.values),
  });

  /** −J as a weight: at each vertex, times its share of water. */
  function weigh(out: Field, q: Field, psi: Field, gradient: number): void {
    withWalls(out, q, psi, gradient);
    for (let first = 0; first < layers * layerStride; first += layerStride)
      for (let n = 0; n < outputs.length; n++) out.values[first + outputs[n]] *= shares[n];
  }

  return {
    tangent(rate, change, base) {
      jacobian(rate.q, change.q, base.psi, 0, rate.circulation.fill(0));
      jacobian(spare.q, base.q, change.psi, planet.beta, rate.circulation);
      space.combine(rate.q, [1, 1], [rate.q, spare.q]);
    },
    adjoint(sum, weight, base) {
      // With −λ, both Jacobians come out with the right sign.
      space.combine(lambda, [-1], [weight.q]);
      for (let layer = 0, n = 0; layer < layers; layer++)
        for (const [shore, coast] of coasts.entries()) {
          const value =
            shore < shores.seaSizes.length ? 0 : -weight.circulation[n++] * grid.dx * grid.dy;
          for (const at of coast) lambda.values[layer * layerStride + at] = value;
        }
      space.wrap(lambda);
      weigh(sum.psi, base.q, lambda, planet.beta);
      weigh(spare.q, lambda, base.psi, 0);
      throughCoast(sum, spare);
      space.combine(sum.q, [1, 1], [sum.q, spare.q]);
    },
  };
}

/** Bytes of faces in one task. */
const CHUNK = 32_768;

/** For each direction, the faces' arrays lie one after another: q̂ for T > 0, q̂ for T < 0, and the weight of T. */
function faceMatrices({ space }: Ocean, upwind: NonNullable<AdvectionScheme["upwind"]>) {
  const { layerStride: size, rowStride, workspace } = space;
  const [values, ofQ, ofPsi] = [6 * size, size, size].map((rows) => new StencilBuilder(rows));
  for (const { i, j, di, dj, stencils } of upwindStencils(space.basin, upwind)) {
    const [at, first] = [i + j * rowStride, 3 * dj * size];
    stencils.forEach((stencil, side) => {
      for (const [step, weight] of stencil) {
        values.add(first + side * size + at, at + step * (di + dj * rowStride), weight);
        ofQ.add(indexOf(space, i + step * di, j + step * dj), first + side * size + at, weight);
      }
    });
    ofPsi.add(indexOf(space, i + dj, j), first + 2 * size + at, 1);
    ofPsi.add(indexOf(space, i, j + di), first + 2 * size + at, -1);
  }
  return {
    values: values.build(workspace),
    ofQ: ofQ.build(workspace),
    ofPsi: ofPsi.build(workspace),
  };
}

/** A flux is T q̂, and q̂ is linear in q for each sign of the transport T. */
export function linearUpwind(
  ocean: Ocean,
  scheme: AdvectionScheme,
  upwind: NonNullable<AdvectionScheme["upwind"]>,
): LinearAdvection {
  const { space, states, planet } = ocean;
  const { workspace, layerStride: size, rowStride, rowBytes, grid, layers } = space;
  const [advect, matrices, faces] = [
    scheme.bind(space),
    faceMatrices(ocean, upwind),
    workspace.doubles(6 * size),
  ];
  const [none, spare] = [space.create("cell"), space.create("cell")];
  const addBeta = (rate: State, { psi }: Pick<Flow, "psi">) => {
    advect(spare, none, psi, planet.beta);
    space.combine(rate.q, [1, 1], [rate.q, spare]);
  };
  const ofBeta = transposeOf(ocean, { reach: 1, addTo: addBeta });
  const library = workspace.load(kernels);
  const bytes = (grid.ny + 1) * rowBytes;
  const job = library.record("UpwindFaces", {
    bytes,
    chunk: CHUNK,
    inverseArea: 1 / (grid.dx * grid.dy),
  });

  /** Adds the convergence of δT q̂ to one layer. */
  function addCarried(rate: Field, change: Field, base: Base): void {
    matrices.values.apply(faces, base.q);
    for (const [dj, stride] of [1, rowStride].entries()) {
      const fluxAt = (at: number) => {
        const [forward, transport] = [base.psi, change].map(
          ({ values }) => values[at + dj] - values[at + (1 - dj) * rowStride],
        );
        return transport * faces.values[(3 * dj + Number(!(forward > 0))) * size + at];
      };
      for (let j = 0; j < grid.ny; j++)
        for (let at = j * rowStride; at < j * rowStride + grid.nx; at++)
          rate.values[at] += (fluxAt(at) - fluxAt(at + stride)) / (grid.dx * grid.dy);
    }
  }

  return {
    tangent(rate, change, base) {
      states.clear(rate);
      advect(rate.q, change.q, base.psi, 0);
      addBeta(rate, change);
      faces.values.fill(0);
      for (let layer = 0; layer < layers; layer++)
        addCarried(rate.q.layer(layer), change.psi.layer(layer), {
          q: base.q.layer(layer),
          psi: base.psi.layer(layer),
        });
    },
    adjoint(sum, weight, base) {
      for (let layer = 0; layer < layers; layer++) {
        const { address: psi } = base.psi.layer(layer);
        matrices.values.apply(faces, base.q.layer(layer));
        for (const dj of [0, 1]) {
          const [along, against, transport] = [0, 1, 2].map(
            (part) => faces.address + 8 * (3 * dj + part) * size,
          );
          job.set({
            weight: weight.q.layer(layer),
            stride: dj ? rowBytes : 8,
            right: psi + 8 * dj,
            left: psi + (1 - dj) * rowBytes,
            along,
            against,
            transport,
          });
          library.run("weighUpwindFaces", job, Math.ceil(bytes / CHUNK));
        }
        matrices.ofQ.addTo(sum.q.layer(layer), faces);
        matrices.ofPsi.addTo(sum.psi.layer(layer), faces);
      }
      ofBeta(sum, weight);
    },
  };
}

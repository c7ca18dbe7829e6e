// The pseudo-spectral scheme, linearised. With Q = q + b and the whole flow (u, v),
//   δ(∂q/∂t) = −∂x(u δq + Q δu) − ∂y(v δq + Q δv) − δu Qx − δv Qy + D δψ.
// Weights are the waves of fields on the grid, so a derivative's transpose is minus itself.
import type { Field } from "@rossby/core";
import type { DealiasingOptions } from "@rossby/spectral";
import {
  MULTIPLIERS,
  Pseudospectral,
  type Spectrum,
  separableOperator,
  WaveOperator,
  type WaveSpace,
} from "@rossby/spectral/internal";
import type { LayeredModel } from "../model.ts";
import { Basis } from "../spectral/basis.ts";
import { Damper } from "../spectral/friction.ts";
import { surroundingsOf } from "../spectral/setup.ts";
import { spectralFlow } from "../spectral/view.ts";
import type { Term } from "../terms/term.ts";
import { isFriction, type LinearOcean } from "./linear-ocean.ts";

export function linearSpectral(
  model: LayeredModel,
  waves: WaveSpace,
  dealiasing: DealiasingOptions,
  terms: readonly Term[],
): LinearOcean<Spectrum, Spectrum> {
  const { ocean } = model;
  const { space } = ocean;
  const { nx, ny } = space.grid;
  const basis = new Basis(ocean, waves);
  const { background, speeds, northward, gradients = [] } = surroundingsOf(basis);
  const { truncation, filter } = new Pseudospectral(waves, {
    ...dealiasing,
    background,
    inversion: basis.inversion,
  });
  const dampers = terms.flatMap((term, place) =>
    term.damping ? [{ place, damper: new Damper(ocean, waves, term.damping) }] : [],
  );
  for (const term of terms.filter(({ damping }) => !damping))
    isFriction(term, { addTo() {}, ...(term.bind(ocean).reach === 0 && { reach: 0 }) });
  const { identity, derivative } = MULTIPLIERS;
  const [alongX, alongY] = [
    separableOperator(waves, derivative, identity),
    separableOperator(waves, identity, derivative),
  ];
  const [lessQx, lessQy] = [0, 1].map((axis) => {
    const operator = new WaveOperator(waves, space.layers);
    operator.table.set((out) => out.set(gradients.map((gradient) => -gradient[axis])));
    return operator;
  });
  const [psi, kept, east, north, spare, source] = Array.from({ length: 6 }, () => waves.create());
  const [u, v, pv, a, b, c] = Array.from({ length: 6 }, () => space.create("cell"));
  const factors = new Float64Array(terms.length);
  const volume = nx * ny * ocean.layers.thickness.reduce((sum, each) => sum + each);

  /** Sets `psi`, and a flow's u and v on the grid. `kept` gets the waves that take part. */
  function spread(q: Spectrum, eastward: Field, northwards: Field): void {
    truncation.apply(kept, q);
    basis.inversion.apply(psi, kept);
    basis.fromPsi.u(east, psi);
    basis.fromPsi.v(north, psi);
    waves.inverse(eastward, east);
    waves.inverse(northwards, north);
  }

  function spreadBase(base: Spectrum): void {
    spread(base, u, v);
    if (background) waves.combine(kept, [1, 1], [kept, background]);
    waves.inverse(pv, kept);
  }

  /** Visits each row of each layer, with its first index and its background flow. */
  function eachRow(visit: (first: number, eastward: number, northwards: number) => void): void {
    for (let layer = 0; layer < space.layers; layer++)
      for (let j = 0; j < ny; j++)
        visit(u.index(0, j, layer), speeds?.[layer][j] ?? 0, northward?.[layer] ?? 0);
  }

  const [us, vs, pvs, as, bs, cs] = [u, v, pv, a, b, c].map(({ values }) => values);
  const onGrid = (spectrum: Spectrum) => {
    waves.inverse(a, spectrum);
    return a.read();
  };
  const toWaves = (out: Spectrum, values: Float64Array) => waves.forward(out, a.write(values));

  return {
    ...{ source, factors, create: () => waves.create(), combine: waves.combine },
    filter: (vector) => filter.apply(vector, vector),
    keep(state, base = waves.create()) {
      waves.combine(base, [1], [state]);
      return base;
    },
    tangent(rate, change, base) {
      spreadBase(base);
      spread(change, a, b);
      waves.inverse(c, kept);
      lessQx.apply(rate, east);
      lessQy.addTo(rate, north);
      eachRow((first, eastward, northwards) => {
        for (let n = first; n < first + nx; n++) {
          as[n] = (us[n] + eastward) * cs[n] + pvs[n] * as[n];
          bs[n] = (vs[n] + northwards) * cs[n] + pvs[n] * bs[n];
        }
      });
      waves.forward(east, a);
      waves.forward(north, b);
      alongX(east, east);
      alongY(north, north);
      waves.combine(rate, [1, -1, -1], [rate, east, north]);
      for (const { damper } of dampers) {
        damper.apply(spare, psi);
        waves.combine(rate, [1, 1], [rate, spare]);
      }
      truncation.apply(rate, rate);
    },
    adjoint(sum, weight, base) {
      spreadBase(base);
      truncation.apply(kept, weight);
      waves.combine(source, [1, 1], [source, kept]);
      alongX(east, kept);
      alongY(north, kept);
      waves.inverse(a, east);
      waves.inverse(b, north);
      eachRow((first, eastward, northwards) => {
        for (let n = first; n < first + nx; n++) {
          cs[n] = (us[n] + eastward) * as[n] + (vs[n] + northwards) * bs[n];
          as[n] *= pvs[n];
          bs[n] *= pvs[n];
        }
      });
      waves.forward(east, a);
      waves.forward(north, b);
      lessQx.addTo(east, kept);
      lessQy.addTo(north, kept);
      alongY(east, east);
      alongX(north, north);
      waves.combine(east, [1, -1], [east, north]);
      for (const { place, damper } of dampers) {
        damper.apply(spare, kept);
        factors[place] += volume * basis.meanProduct(spare, psi);
        waves.combine(east, [1, 1], [east, spare]);
      }
      waves.forward(spare, c);
      basis.inversion.addTo(spare, east);
      truncation.addTo(sum, spare);
    },
    present() {
      const { centres, q } = spectralFlow(model.flow);
      return { psi: centres.psi.read(), q: q.read() };
    },
    observe(change) {
      basis.inversion.apply(psi, change);
      return { psi: onGrid(psi), q: onGrid(change) };
    },
    inject(sum, weights) {
      if (weights.psi) toWaves(spare, weights.psi);
      if (weights.psi) basis.inversion.addTo(sum, spare);
      if (weights.q) toWaves(spare, weights.q);
      if (weights.q) waves.combine(sum, [1, 1], [sum, spare]);
    },
    write(out, { q }) {
      toWaves(out, q);
      truncation.apply(out, out);
    },
    read: (vector) => ({ q: onGrid(vector), circulation: new Float64Array(0) }),
    shift(saved, change) {
      // The model's first step would feel the waves that do not take part, and no later one does.
      spare.write(saved.waves);
      waves.combine(spare, [1, 1], [spare, change]);
      truncation.apply(spare, spare);
      saved.waves = spare.read();
    },
  };
}

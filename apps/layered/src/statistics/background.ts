// The part of advection that is linear in the flow, without the scheme's dissipation. With B all the
// PV that does not change, and U the background flow, it is ∂q/∂t = −U ∂q/∂x − (u + U)·∇B + U Qx.
import { arakawa, upwind5 } from "@rossby/advection";
import type { Field } from "@rossby/core";
import { factorOperator, takesPart, type WaveSpace } from "@rossby/spectral/internal";
import type { Host, Process } from "../companion.ts";
import type { Flow } from "../ocean.ts";
import { Basis } from "../spectral/basis.ts";
import { surroundingsOf } from "../spectral/setup.ts";
import { bindCurrent, bindUpkeep, fixedPv } from "../surroundings.ts";
import { Calculus } from "./calculus.ts";

type Evaluate = Process["evaluate"];

/** A flow's fields at the cell centres, which its ocean must have. */
export function centresOf({ centres }: Flow): NonNullable<Flow["centres"]> {
  if (!centres) throw new TypeError("The flow has no fields at the cell centres.");
  return centres;
}

/** With the scheme's own stencils. What an upwind scheme dissipates is the same in the reversed current. */
function onGrid({ ocean, fluxes }: Host): Evaluate {
  const { space, states, planet, background } = ocean;
  const scheme = fluxes?.scheme ?? (states.position === "cell" ? upwind5() : arakawa());
  const advect = scheme.bind(space);
  const fixed = fixedPv(ocean) ?? space.create(states.position);
  const [current, upkeep] = [bindCurrent(ocean), bindUpkeep(ocean)];
  const signs = !background ? [] : scheme.neutral ? [1] : [1, -1];
  const steady = signs.map((sign) => {
    const psi = space.create("vertex");
    const own = current(psi);
    space.combine(psi, [sign], [own]);
    psi.ramp = own.ramp?.map(({ x, y }) => ({ x: sign * x, y: sign * y }));
    space.wrap(psi);
    return { psi, weight: sign / signs.length };
  });
  const part = states.create();
  return (rate, flow) => {
    states.clear(rate);
    advect(rate.q, fixed, current(flow.psi), planet.beta, rate.circulation);
    upkeep(rate.q);
    for (const { psi, weight } of steady) {
      advect(part.q, flow.q, psi, 0, part.circulation.fill(0));
      states.combine(rate, [1, weight], [rate, part]);
    }
    space.clearLand(rate.q);
  };
}

/** With exact derivatives at the cell centres. */
function atCentres({ ocean, dealiasing }: Host, waves: WaveSpace): Evaluate {
  const { space } = ocean;
  const { nx, ny, dx, dy } = space.grid;
  const calculus = new Calculus(waves);
  const { alongX, alongY } = calculus;
  const surroundings = surroundingsOf(new Basis(ocean, waves));
  const { background: fixed = waves.create(), speeds, gradients = [] } = surroundings;
  const dealias = dealiasing?.dealias ?? "filter";
  const kept = (k: number, l: number) =>
    Number(takesPart(dealias, k, dx) && takesPart(dealias, l, dy));
  space.workspace.borrow(() => factorOperator(waves, kept).apply(fixed, fixed));

  /** Sets a field to minus what it has, and minus a value in each layer and row. */
  const negated = (field: Field, valueAt: (layer: number, j: number) => number) =>
    field.write(
      field
        .read()
        .map((value, n) => -value - valueAt(Math.floor(n / (nx * ny)), Math.floor(n / nx) % ny)),
    );
  const [downX, downY] = [alongX, alongY].map((along, n) =>
    negated(calculus.fieldOf(fixed, along), (layer) => gradients[layer][n]),
  );
  const against = speeds && negated(space.create("cell"), (layer, j) => speeds[layer][j]);
  return (rate, flow) => {
    const { u, v } = centresOf(flow);
    calculus.multiply(rate.q, u, downX);
    calculus.multiply(rate.q, v, downY, true);
    if (!against) return;
    space.workspace.borrow(() => {
      const total = waves.create();
      waves.combine(total, [1, 1], [flow.spectra?.q ?? calculus.wavesOf(flow.q), fixed]);
      calculus.multiply(rate.q, against, calculus.fieldOf(total, alongX), true);
    });
  };
}

/** Nothing if there is no background flow, no β and no floor. */
export function backgroundProcess(host: Host): Process | undefined {
  const { waves, centred, background, bottom, planet, surface } = host.ocean;
  if (!background && !bottom && !planet.beta && !surface?.pvGradient) return undefined;
  return { name: "background", evaluate: waves && centred ? atCentres(host, waves) : onGrid(host) };
}

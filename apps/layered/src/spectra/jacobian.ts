// The Jacobian that measures the transfer between waves. It keeps the energy to round-off, and the
// enstrophy too, but for the aliasing that the spectral filter leaves.
import { arakawa } from "@rossby/advection";
import type { Field } from "@rossby/core";
import type { Spectrum } from "@rossby/spectral/internal";
import type { Flow, Ocean } from "../ocean.ts";
import type { Calculus } from "../statistics/calculus.ts";

/** Sets `out` to the waves of −J(ψ, f). */
type Jacobian = (out: Spectrum, field: Field) => void;

/** From a flow, and the waves of its ψ where q lives. It makes new fields: borrow their memory. */
export type JacobianOf = (flow: Flow, psi: Spectrum) => Jacobian;

/** −∇·(u f), as the spectral scheme has it. */
const fluxForm =
  (calculus: Calculus, velocity: readonly Field[]): Jacobian =>
  (out, field) =>
    calculus.waves.space.workspace.borrow(() =>
      calculus.converge(
        out,
        velocity.map((component) => calculus.product(component, field)),
      ),
    );

/** −⅓ [∇·(u f) + u·∇f + (ψ f_y)ₓ − (ψ fₓ)_y]: Arakawa's (1966) mean of three forms, with exact derivatives. */
function threeForms(calculus: Calculus, psiWaves: Spectrum): Jacobian {
  const { waves, alongX, alongY } = calculus;
  const [[u, v], psi] = [calculus.velocityOf(psiWaves), calculus.fieldOf(psiWaves)];
  return (out, field) =>
    waves.space.workspace.borrow(() => {
      const part = calculus.wavesOf(field);
      const [slopeX, slopeY] = [alongX, alongY].map((along) => calculus.fieldOf(part, along));
      fluxForm(calculus, [u, v])(out, field);
      const advective = [calculus.product(u, slopeX), calculus.product(v, slopeY)];
      waves.space.combine(slopeX, [-1], [slopeX]);
      fluxForm(calculus, [slopeY, slopeX])(part, psi);
      waves.combine(out, [1 / 3, 1 / 3, -1 / 3, -1 / 3], [out, part, ...advective]);
    });
}

export function bindJacobian({ space, states }: Ocean, calculus: Calculus): JacobianOf {
  if (states.position === "cell")
    return ({ centres, spectra }, psi) =>
      spectra && centres ? fluxForm(calculus, [centres.u, centres.v]) : threeForms(calculus, psi);
  const advect = arakawa().bind(space);
  return (flow) => {
    const rate = space.create("vertex");
    return (out, field) => {
      advect(rate, field, flow.psi, 0);
      calculus.waves.forward(out, rate);
    };
  };
}

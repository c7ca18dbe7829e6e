import {
  BlowUpError,
  type Clock,
  formatDuration,
  formatNumber,
  hours,
  type TimeModel,
} from "@rossby/core";
import { type Flow, tidyStep, timeModel } from "../atmosphere.ts";
import { type Globe, globeOf, type SphereOptions, startOf } from "./options.ts";
import {
  analysedOf,
  diagnosticsOf,
  energyOf,
  layoutOf,
  outputsOf,
  waveErrorsOf,
} from "./output.ts";
import { Stepper } from "./stepper.ts";

/** The Δt |∇V| and the Δt Ω of a chosen step. */
const ACCURATE = 0.3;
/** Trajectories cross where Δt |∇V| exceeds one. At this value nothing of the flow is left. */
const HOPELESS = 3;

function flowOf(globe: Globe, options: SphereOptions, clock: Clock): Flow {
  const { space, rotation } = globe;
  const start = startOf(globe, options);
  const stepper = new Stepper(globe, start.q, options);
  const analysed = start.weather && analysedOf(globe, start.weather, stepper);
  const errors =
    start.wave && options.forcing?.q === undefined
      ? waveErrorsOf(globe, stepper, start.wave, clock)
      : [];
  const first = { energy: energyOf(globe, stepper), mean: space.mean(start.q) };

  /** It doubles only at a multiple of the longer step, so that steps still fall on whole hours. */
  function stableStep(): number {
    const rate = Math.max(stepper.shear, Math.abs(rotation));
    const longest = tidyStep(rate > 0 ? ACCURATE / rate : hours(1));
    const last = stepper.lastStep || longest;
    if (longest <= last) return longest;
    const doubled = tidyStep(2 * last);
    return doubled !== 2 * last || clock.time % doubled === 0 ? doubled : last;
  }

  function requireUntangled(step: number): void {
    const courant = step * stepper.shear;
    if (courant < HOPELESS && Number.isFinite(stepper.psi.values[0])) return;
    const hint = `That number is Δt |∇V|, and trajectories cross where it exceeds 1. Keep time.step below ${formatDuration(1 / stepper.shear)}, or leave it out.`;
    throw new BlowUpError({
      field: "q",
      step: clock.steps + 1,
      time: clock.time + step,
      courant,
      hint,
    });
  }

  function conclude() {
    const drift = {
      energy: first.energy > 0 ? energyOf(globe, stepper) / first.energy - 1 : 0,
      meanPv: space.mean(stepper.q.read()) - first.mean,
    };
    const measured = errors.map(({ read }) => read());
    const changes = [
      ...(first.energy > 0 ? [`energy ${formatNumber(100 * drift.energy, 2)}%`] : []),
      `mean PV ${formatNumber(drift.meanPv, 2)} s⁻¹`,
    ];
    const findings = [
      {
        name: "drift",
        label: `Change in ${clock.steps} steps`,
        value: Object.values(drift),
        text: changes.join(", "),
      },
    ];
    if (measured.length > 0) {
      const text = `${formatNumber(measured[0])} rms, ${formatNumber(measured[1])} at most`;
      findings.push({
        name: "waveError",
        label: "Relative error in the wave's PV",
        value: measured,
        text,
      });
    }
    return { results: { drift, ...(start.wave && { waveSpeed: start.wave.speed }) }, findings };
  }

  return {
    name: "sphere",
    layout: layoutOf(globe),
    outputs: outputsOf(globe, stepper, analysed),
    diagnostics: [...diagnosticsOf(globe, stepper), ...errors],
    notices: [],
    analysed,
    stableStep,
    advance(step) {
      stepper.advance(step, clock.time);
      requireUntangled(step);
    },
    parts: () => stepper.parts,
    restored: () => stepper.invert(),
    conclude,
    dispose: () => space.workspace.dispose(),
  };
}

/** Dq/Dt = s with q = ∇²ψ − Fψ + 2Ω sin θ, by the semi-Lagrangian method of Zhu and Yang (2016). */
export function sphereModel(options: SphereOptions): TimeModel {
  const globe = globeOf(options);
  try {
    return timeModel((clock) => flowOf(globe, options, clock));
  } catch (error) {
    globe.space.workspace.dispose();
    throw error;
  }
}

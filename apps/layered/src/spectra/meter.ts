// Measures a flow wave by wave.

import type { Field } from "@rossby/core";
import type { Block } from "@rossby/core/internal";
import {
  type CrossSpectra,
  crossSpectra,
  fourthOrderCurvature,
  MULTIPLIERS,
  type Multiplier,
  modalEntries,
  type Spectrum,
  separableOperator,
  WaveOperator,
  type WaveSpace,
} from "@rossby/spectral/internal";
import type { Host, Process } from "../companion.ts";
import type { Flow, Ocean } from "../ocean.ts";
import { backgroundProcess } from "../statistics/background.ts";
import { Calculus } from "../statistics/calculus.ts";
import type { Filtering } from "../statistics/filter.ts";
import { sharesOf, termLines } from "../statistics/lines.ts";
import { bindVorticity } from "../terms/vorticity.ts";
import { bindJacobian, type JacobianOf } from "./jacobian.ts";

/** Gives the room for the half plane with some name, or nothing if it is not wanted. */
export type Planes = (name: string) => Block<Float64Array> | undefined;

/** Twice the kinetic energy of a wave over |ψ|² [1/m²]: K², or what the grid's Laplacian makes of it. */
export function kineticFactor(
  { centred, surface, laplacianOrder, space: { grid } }: Ocean,
  k: number,
  l: number,
): number {
  if (centred) return (k * k + l * l) * (surface?.penetration(Math.hypot(k, l)) ?? 1);
  if (laplacianOrder === 4)
    return fourthOrderCurvature(k, grid.dx) + fourthOrderCurvature(l, grid.dy);
  return (
    ((2 * Math.sin((k * grid.dx) / 2)) / grid.dx) ** 2 +
    ((2 * Math.sin((l * grid.dy) / 2)) / grid.dy) ** 2
  );
}

/** Whether the energy has a potential part, and q a part that goes with it. */
export const isStretched = ({ modes }: Ocean): boolean =>
  modes.eigenvalues.some((lambda) => lambda > 0);

/** The lines of the spectral budgets, in their order. */
export const linesOf = (host: Host): string[] => [
  "transfer",
  "background",
  ...termLines(host),
  "scheme",
];

/** The names of the half planes: |ψ|² and |q|² of each layer and mode, and the rates of each line. */
export function planeNames(host: Host): { powers: string[]; rates: string[] } {
  const terms = termLines(host);
  return {
    powers: ["psiLayer", "psiMode", "qLayer", "qMode"].flatMap((name) =>
      host.ocean.layers.thickness.map((_, n) => name + n),
    ),
    rates: [
      ...linesOf(host).flatMap((line) => [`energy_${line}`, `enstrophy_${line}`]),
      ...(isStretched(host.ocean)
        ? ["kineticTransfer", ...terms.map((line) => `potential_${line}`)]
        : []),
    ],
  };
}

const cornerMean: Multiplier = (k, h) => [(1 + Math.cos(k * h)) / 2, Math.sin(k * h) / 2];

export class Meter {
  readonly #host: Host;
  readonly #waves: WaveSpace;
  readonly #calculus: Calculus;
  readonly #products: CrossSpectra;
  readonly #background: Process | undefined;
  /** The weights of the layers in ⟨q q̇⟩ and in −⟨ψ q̇⟩. */
  readonly #shares: number[];
  readonly #losses: number[];
  /** ψ where q lives, from ψ where it lives itself. */
  readonly #toPoints: (out: Spectrum, psi: Spectrum) => void;
  /** Multiplies each mode by the share of its energy that is potential. */
  readonly #potential: WaveOperator | undefined;
  readonly #vorticity: ReturnType<typeof bindVorticity>;
  readonly #jacobianOf: JacobianOf;

  constructor(host: Host, waves: WaveSpace) {
    const { ocean } = host;
    const onVertices = ocean.states.position === "vertex";
    const shift = ocean.centred || onVertices ? MULTIPLIERS.identity : cornerMean;
    this.#host = host;
    this.#waves = waves;
    this.#calculus = new Calculus(waves);
    this.#products = crossSpectra(waves);
    this.#background = backgroundProcess(host);
    this.#shares = sharesOf(host);
    this.#losses = this.#shares.map((share) => -share);
    this.#toPoints = separableOperator(waves, shift, shift);
    this.#vorticity = bindVorticity(ocean);
    this.#jacobianOf = bindJacobian(ocean, this.#calculus);
    this.#potential = isStretched(ocean) ? new WaveOperator(waves, "matrix") : undefined;
    this.#potential?.table.set(
      modalEntries(
        ocean.modes,
        (k, l, lambda) => lambda && lambda / (kineticFactor(ocean, k, l) + lambda),
      ),
    );
  }

  /** Fills those of the half planes that are wanted. */
  measure(flow: Flow, planes: Planes): void {
    this.#waves.space.workspace.borrow(() => {
      const q = flow.spectra?.q ?? this.#calculus.wavesOf(flow.q);
      const psi = flow.spectra?.psi ?? this.#calculus.wavesOf((flow.centres ?? flow).psi);
      this.#measurePowers("psi", psi, planes);
      this.#measurePowers("q", q, planes);
      if (!planeNames(this.#host).rates.some(planes)) return;
      const atPoints = this.#waves.create();
      this.#toPoints(atPoints, psi);
      this.#measureRates(flow, q, atPoints, planes);
    });
  }

  /** Fills the scheme's two half planes with what the filter changes. */
  measureFilter({ q, psi, change }: Filtering, planes: Planes): void {
    this.#measureLine("scheme", change, q, psi, planes);
  }

  #measurePowers(name: string, waves: Spectrum, planes: Planes): void {
    const { count, toModes } = this.#host.ocean.modes;
    for (let n = 0; n < count; n++) {
      const [layer, mode] = [planes(`${name}Layer${n}`), planes(`${name}Mode${n}`)];
      if (layer)
        this.#products.power(
          layer,
          this.#shares.map((_, other) => Number(other === n)),
          waves,
        );
      if (mode) this.#products.power(mode, toModes.subarray(n * count, (n + 1) * count), waves);
    }
  }

  #measureWork(out: ReturnType<Planes>, psi: Spectrum, rate: Spectrum): void {
    if (out) this.#products.cross(out, this.#losses, psi, rate);
  }

  #measureLine(line: string, rate: Spectrum, q: Spectrum, psi: Spectrum, planes: Planes): void {
    const enstrophy = planes(`enstrophy_${line}`);
    if (enstrophy) this.#products.cross(enstrophy, this.#shares, q, rate);
    this.#measureWork(planes(`energy_${line}`), psi, rate);
  }

  #vorticityOf(flow: Flow): Field {
    if (flow.centres) return flow.centres.vorticity;
    const { space } = this.#waves;
    const vorticity = space.create(flow.q.shape.position);
    this.#vorticity.compute(vorticity, flow);
    space.wrap(vorticity);
    return vorticity;
  }

  #measureRates(flow: Flow, q: Spectrum, psi: Spectrum, planes: Planes): void {
    const [host, waves] = [this.#host, this.#waves];
    const state = host.ocean.states.create();
    const [rate, rest] = [waves.create(), waves.create()];
    const evaluate = (out: Spectrum, process: Process) => {
      process.evaluate(state, flow);
      waves.forward(out, state.q);
    };
    const takeFromAdvection = (line: string) => {
      this.#measureLine(line, rate, q, psi, planes);
      waves.combine(rest, [1, -1], [rest, rate]);
    };
    const jacobian = this.#jacobianOf(flow, psi);

    evaluate(rest, host.advection);
    if (this.#background) evaluate(rate, this.#background);
    takeFromAdvection("background");
    jacobian(rate, flow.q);
    takeFromAdvection("transfer");
    this.#measureLine("scheme", rest, q, psi, planes);
    if (this.#potential) {
      jacobian(rate, this.#vorticityOf(flow));
      this.#measureWork(planes("kineticTransfer"), psi, rate);
      this.#potential.apply(rest, psi);
    }
    for (const [n, line] of termLines(host).entries()) {
      evaluate(rate, host.terms[n]);
      this.#measureLine(line, rate, q, psi, planes);
      this.#measureWork(planes(`potential_${line}`), rest, rate);
    }
  }
}

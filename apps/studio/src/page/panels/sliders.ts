// Which keys of a schema get a slider, and how a slider's place becomes a value.
import type { Setting } from "../../protocol.ts";

export interface Slider {
  label: string;
  /** The value that its range is built around, where the case has zero. */
  typical: number;
  /** A linear range, in multiples of the case's own value. Default: zero, then three powers of ten. */
  reach?: readonly [number, number];
}

/** By the last two parts of the key, in the order in which they are shown. */
export const SLIDERS = new Map<string, Slider>([
  ["wind.scale", { label: "Wind strength", typical: 1, reach: [-2, 3] }],
  ["forcing.scale", { label: "Forcing", typical: 1, reach: [0, 2.5] }],
  ["planet.beta", { label: "β", typical: 2e-11, reach: [0, 4] }],
  ["friction.bottomDrag", { label: "Bottom drag", typical: 1e-7 }],
  ["friction.viscosity", { label: "Viscosity", typical: 300 }],
  ["friction.biharmonic", { label: "Biharmonic viscosity", typical: 0 }],
  ["mixing.vertical", { label: "Vertical mixing", typical: 1e-4 }],
  ["equation.rossby", { label: "Rossby number", typical: 0 }],
  ["equation.stommel", { label: "Stommel number", typical: 0 }],
  ["equation.munk", { label: "Munk number", typical: 0 }],
]);

export const sliderNameOf = ({ key }: Setting): string => key.slice(-2).join(".");

export const PLACES = 100;
const DECADES = 3;

export interface Scale {
  valueAt(place: number): number;
  placeOf(value: number): number;
}

export function scaleOf({ reach }: Slider, { kind }: Setting, around: number): Scale {
  const rounded = (value: number) => Number(value.toPrecision(3));
  if (reach) {
    const [from, to] = reach;
    return {
      valueAt: (place) => rounded((around * (from * PLACES + place * (to - from))) / PLACES),
      placeOf: (value) => (PLACES * (value / around - from)) / (to - from),
    };
  }
  return {
    valueAt: (place) =>
      place === 0 && kind !== "positive"
        ? 0
        : rounded(around * 10 ** (DECADES * (place / PLACES - 0.5))),
    placeOf: (value) => (value > 0 ? PLACES * (0.5 + Math.log10(value / around) / DECADES) : 0),
  };
}

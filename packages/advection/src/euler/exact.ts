// The exact solution of Riemann's problem for an ideal gas (Toro 2009, chapter 4).
import { bisect } from "@rossby/core/internal";
import { type GasState, soundSpeed } from "./gas.ts";

const mirrored = (gas: GasState): GasState => ({ ...gas, u: -gas.u });

/** By how much the wave that takes a gas to a pressure slows it, if it runs to the left. */
function slowing(gas: GasState, pressure: number, gamma: number): number {
  const ratio = pressure / gas.pressure;
  if (ratio <= 1)
    return (
      ((2 * soundSpeed(gas, gamma)) / (gamma - 1)) * (ratio ** ((gamma - 1) / (2 * gamma)) - 1)
    );
  const squeezed = (gamma + 1) * pressure + (gamma - 1) * gas.pressure;
  return (pressure - gas.pressure) * Math.sqrt(2 / (gas.density * squeezed));
}

/** The pressure between the waves, by bisection. It is zero if they leave a vacuum. */
function middlePressure(left: GasState, right: GasState, gamma: number): number {
  const gap = (pressure: number) =>
    slowing(left, pressure, gamma) + slowing(right, pressure, gamma) + right.u - left.u;
  if (gap(0) >= 0) return 0;
  const guess = Math.max(left.pressure, right.pressure);
  return bisect((pressure) => !(gap(pressure) < 0), guess, 4 * Number.EPSILON);
}

/** The gas at x/t = `speed`, on the left of the contact. */
function leftOfContact(gas: GasState, pressure: number, speed: number, gamma: number): GasState {
  const [c, ratio] = [soundSpeed(gas, gamma), pressure / gas.pressure];
  const u = gas.u - slowing(gas, pressure, gamma);
  if (ratio > 1) {
    const squeeze = (gamma + 1) * ratio + gamma - 1;
    const density = (gas.density * squeeze) / ((gamma - 1) * ratio + gamma + 1);
    return speed < gas.u - c * Math.sqrt(squeeze / (2 * gamma))
      ? gas
      : { density, u, v: gas.v, pressure };
  }
  const inFan = (2 + ((gamma - 1) * (gas.u - speed)) / c) / (gamma + 1);
  const share = Math.min(Math.max(inFan, ratio ** ((gamma - 1) / (2 * gamma))), 1);
  return {
    density: gas.density * share ** (2 / (gamma - 1)),
    u: gas.u + (2 * c * (1 - share)) / (gamma - 1),
    v: gas.v,
    pressure: gas.pressure * share ** ((2 * gamma) / (gamma - 1)),
  };
}

/** The gas as a function of x/t, after two uniform states have met at x = 0. */
export function exactRiemann(
  left: GasState,
  right: GasState,
  gamma = 1.4,
): (speed: number) => GasState {
  const pressure = middlePressure(left, right, gamma);
  const contact =
    (left.u + right.u + slowing(right, pressure, gamma) - slowing(left, pressure, gamma)) / 2;
  return (speed) =>
    speed <= contact
      ? leftOfContact(left, pressure, speed, gamma)
      : mirrored(leftOfContact(mirrored(right), pressure, -speed, gamma));
}

// The standard atmosphere of the ICAO, whose temperature is constant above the tropopause.

/** Geopotential over geopotential height [m/s²]. */
export const STANDARD_GRAVITY = 9.80665;
/** R of dry air [J/(kg K)]. */
export const GAS_CONSTANT = 287.05;

const SEA_LEVEL = { pressure: 101_325, temperature: 288.15 };
const TROPOPAUSE = 22_632;
/** [K/m] */
const LAPSE_RATE = 0.0065;
const EXPONENT = (GAS_CONSTANT * LAPSE_RATE) / STANDARD_GRAVITY;
/** R / c_p */
const KAPPA = 2 / 7;

const temperatureAt = (pressure: number) =>
  SEA_LEVEL.temperature * (Math.max(pressure, TROPOPAUSE) / SEA_LEVEL.pressure) ** EXPONENT;

/** The height [m] of a pressure [Pa]. */
export function standardHeight(pressure: number): number {
  const temperature = temperatureAt(pressure);
  const scaleHeight = (GAS_CONSTANT * temperature) / STANDARD_GRAVITY;
  const above = scaleHeight * Math.log(Math.max(TROPOPAUSE / pressure, 1));
  return (SEA_LEVEL.temperature - temperature) / LAPSE_RATE + above;
}

/** σ = κT/p − dT/dp [K/Pa] at a pressure [Pa]. */
export const standardStability = (pressure: number): number =>
  ((KAPPA - (pressure > TROPOPAUSE ? EXPONENT : 0)) * temperatureAt(pressure)) / pressure;

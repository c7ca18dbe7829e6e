/** The Earth's mean radius [m]. */
export const EARTH_RADIUS = 6.371e6;
/** The Earth's rate of rotation [1/s]. */
export const EARTH_ROTATION = 7.2921e-5;

/** [kg/m³] */
export const SEA_WATER_DENSITY = 1025;

/** The Coriolis parameter f = f0 + β (y − ly/2). */
export interface Planet {
  /** [1/s] */
  f0: number;
  /** [1/(m s)] */
  beta: number;
}

/** The β-plane that touches the Earth at a latitude [degrees north]. */
export function betaPlane(latitude: number): Planet {
  const angle = (latitude * Math.PI) / 180;
  return {
    f0: 2 * EARTH_ROTATION * Math.sin(angle),
    beta: (2 * EARTH_ROTATION * Math.cos(angle)) / EARTH_RADIUS,
  };
}

/** A box of longitudes and latitudes [degrees]. x is linear in longitude and y in latitude. */
export interface Region {
  /** West and east edges, with east > west. */
  longitude: readonly [number, number];
  /** South and north edges. */
  latitude: readonly [number, number];
}

import { EARTH_RADIUS } from "./planet.ts";

/** One degree in radians. */
export const DEGREE = Math.PI / 180;

/** Lambert's conformal conic map. With a pole among its parallels it is the polar stereographic one. */
export interface Conic {
  /** The latitudes at which the scale is true [degrees], in one hemisphere. */
  parallels: readonly [number, number];
  /** A place [degrees] whose meridian is parallel to y, and its x and y [m]. */
  longitude: number;
  latitude: number;
  x: number;
  y: number;
}

/** A conformal projection, both ways, with its map factor. */
export interface ConicMap {
  /** The cone's constant h, which is negative in the south and ±1 for a plane. */
  cone: number;
  /** The distance of the equator from the pole on the map [m]. */
  equator: number;
  /** x and y [m] of a longitude and a latitude [degrees]. */
  project(longitude: number, latitude: number): [number, number];
  unproject(x: number, y: number): [number, number];
  /** The map factor m at a latitude: a length on the map over the true one. */
  factor(latitude: number): number;
}

/** ρ = ρ_E tan^h (45° − ϕ/2) and m = hρ / (R cos ϕ), mirrored in the south (Snyder 1987). */
export function conicMap(conic: Conic): ConicMap {
  const side = Math.sign(conic.parallels[0]);
  const colatitudeOf = (latitude: number) => (90 - side * latitude) * DEGREE;
  const [near, far] = conic.parallels.map(colatitudeOf).sort((a, b) => a - b);
  const h =
    near === 0 || near === far
      ? Math.cos(near)
      : Math.log(Math.sin(near) / Math.sin(far)) / Math.log(Math.tan(near / 2) / Math.tan(far / 2));
  /** ρ / (ρ_E sin colatitude), in a form that holds at the pole of a plane. */
  const stretchAt = (colatitude: number) =>
    Math.tan(colatitude / 2) ** (h - 1) / (1 + Math.cos(colatitude));
  const equator = EARTH_RADIUS / (h * stretchAt(far));
  const radiusAt = (latitude: number) => equator * Math.tan(colatitudeOf(latitude) / 2) ** h;
  const poleY = conic.y + side * radiusAt(conic.latitude);

  return {
    cone: side * h,
    equator,
    project(longitude, latitude) {
      const east = longitude - conic.longitude;
      const angle =
        h * DEGREE * (Math.abs(east) > 180 ? east - 360 * Math.round(east / 360) : east);
      const radius = radiusAt(latitude);
      return [conic.x + radius * Math.sin(angle), poleY - side * radius * Math.cos(angle)];
    },
    unproject(x, y) {
      const [across, down] = [x - conic.x, side * (poleY - y)];
      const colatitude = 2 * Math.atan((Math.hypot(across, down) / equator) ** (1 / h));
      return [
        conic.longitude + Math.atan2(across, down) / (h * DEGREE),
        side * (90 - colatitude / DEGREE),
      ];
    },
    factor: (latitude) => stretchAt(colatitudeOf(latitude)) / stretchAt(far),
  };
}

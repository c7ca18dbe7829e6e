import type { MapAxis, MapOptions } from "@rossby/plot";
import { contourTracer } from "@rossby/plot/internal";
import { shape } from "../dom.ts";

/** The side of the square in which land is drawn. It is stretched over the map. */
export const SIDE = 2000;

const pathOf = (points: readonly (readonly [number, number])[]) =>
  points.length === 0
    ? ""
    : `M${points.map(([x, y]) => `${(SIDE * x).toFixed(1)} ${(SIDE * (1 - y)).toFixed(1)}`).join("L")}`;

const shareOf = (value: number, { range: [from, to] }: MapAxis) => (value - from) / (to - from);

/** The land, the coasts and the graticule of a map, in whichever way it gives them. */
export function landOf({ sea, coast, geography, x, y }: MapOptions): SVGElement[] {
  const drawn = (kind: string, d: string) => shape("path", { class: kind, d });
  if (geography)
    return [
      drawn("graticule", geography.graticule.map(({ line }) => pathOf(line)).join("")),
      drawn("shore", geography.coasts.map(pathOf).join("")),
    ];
  if (coast) {
    const rings = coast.map((ring) =>
      pathOf(
        Array.from({ length: ring.length / 2 }, (_, n) => [
          shareOf(ring[2 * n], x),
          shareOf(ring[2 * n + 1], y),
        ]),
      ),
    );
    const far = 100 * SIDE;
    return [drawn("land", `M${-far} ${-far}H${far}V${far}H${-far}z${rings.join("z")}z`)];
  }
  const box = { left: 0, top: 0, width: SIDE, height: SIDE };
  return sea ? [drawn("land", contourTracer(sea, box, (wet) => 1 - wet)(0.5).text)] : [];
}

// The B-grid of a spherical sector. Arrays run down each column first, then east, then north.
import { EARTH_RADIUS, InputError, type Points, type Region, requireNumber } from "@rossby/core";
import { requireMemory } from "@rossby/core/internal";

export interface SectorOptions extends Region {
  nx: number;
  ny: number;
  /** Of each layer, from the top [m]. */
  thickness: readonly number[];
  /** [m]. Default: the Earth's. */
  radius?: number | undefined;
  /** Ω [1/s]. Default: 7.292e-5. */
  rotation?: number | undefined;
}

const RADIANS = Math.PI / 180;

/** Stepping keeps at least so many, and a steady solve far more. */
const FEWEST_FIELDS = 30;

function requireSector({ longitude, latitude, nx, ny, thickness }: SectorOptions): void {
  const [[west, east], [south, north]] = [longitude, latitude];
  if (!(west < east && east - west <= 360))
    throw new InputError("must run from west to east, over at most 360°.", {
      key: ["geometry", "region", "longitude"],
    });
  if (!(-90 < south && south < north && north < 90))
    throw new InputError("must run from south to north, and reach neither pole.", {
      key: ["geometry", "region", "latitude"],
    });
  for (const [name, count] of Object.entries({ nx, ny }))
    if (requireNumber(count, "count", ["grid", name]) < 3)
      throw new InputError(`must be at least 3, not ${count}.`, { key: ["grid", name] });
  if (!(thickness?.length > 0))
    throw new InputError("needs at least one layer.", { key: ["layers", "thickness"] });
  for (const [k, each] of thickness.entries())
    requireNumber(each, "positive", ["layers", "thickness", k]);
  requireMemory(0, 8 * FEWEST_FIELDS * nx * ny * thickness.length);
}

const listOf = (length: number, valueAt: (n: number) => number) =>
  Float64Array.from({ length }, (_, n) => valueAt(n));

/** Pressure and tracers lie in the cells, u and v on the corners, and w between the layers. */
export class Sector {
  readonly nx: number;
  readonly ny: number;
  readonly nz: number;
  readonly radius: number;
  readonly depth: number;
  /** The sides, the zonal one at the middle latitude [m]. */
  readonly lx: number;
  readonly ly: number;
  readonly dy: number;
  readonly dz: Float64Array;
  /** From the middle of layer k − 1, or the surface, to that of layer k [m]. */
  readonly gap: Float64Array;
  /** The depths of the nz + 1 faces of the layers [m]. */
  readonly faces: Float64Array;
  /** For each row of cells: the width [m] and the area [m²]. */
  readonly cellDx: Float64Array;
  readonly area: Float64Array;
  /** For each row of corners, walls included: the spacing [m], the latitude [rad] and f [1/s]. */
  readonly cornerDx: Float64Array;
  readonly angle: Float64Array;
  readonly coriolis: Float64Array;
  /** The numbers of water columns, and of corners off the walls. */
  readonly columns: number;
  readonly corners: number;

  constructor(readonly options: SectorOptions) {
    requireSector(options);
    const { nx, ny, thickness, longitude, latitude } = options;
    const radius = requireNumber(options.radius ?? EARTH_RADIUS, "positive", ["planet", "radius"]);
    const rotation = requireNumber(options.rotation ?? 7.292e-5, "finite", ["planet", "rotation"]);
    const angleAt = (row: number) =>
      (latitude[0] + ((latitude[1] - latitude[0]) * row) / ny) * RADIANS;
    const dxAt = (row: number) =>
      (radius * Math.cos(angleAt(row)) * (longitude[1] - longitude[0]) * RADIANS) / nx;
    this.nx = nx;
    this.ny = ny;
    this.nz = thickness.length;
    this.radius = radius;
    this.lx = nx * dxAt(ny / 2);
    this.ly = radius * (latitude[1] - latitude[0]) * RADIANS;
    this.dy = this.ly / ny;
    this.dz = Float64Array.from(thickness);
    this.gap = this.dz.map((each, k) => (each + (thickness[k - 1] ?? 0)) / 2);
    this.faces = listOf(this.nz + 1, (k) =>
      thickness.slice(0, k).reduce((sum, each) => sum + each, 0),
    );
    this.depth = this.faces[this.nz];
    this.cellDx = listOf(ny, (j) => dxAt(j + 0.5));
    this.area = this.cellDx.map((dx) => dx * this.dy);
    this.cornerDx = listOf(ny + 1, dxAt);
    this.angle = listOf(ny + 1, angleAt);
    this.coriolis = this.angle.map((angle) => 2 * rotation * Math.sin(angle));
    this.columns = nx * ny;
    this.corners = (nx - 1) * (ny - 1);
  }

  /** Places in the box of lx by ly, where x is linear in longitude. The `corner`s leave out the walls. */
  points(position: "cell" | "corner" | "vertex"): Points {
    const [first, more] = { cell: [0.5, 0], corner: [1, -1], vertex: [0, 1] }[position];
    const along = (count: number, length: number) =>
      listOf(count + more, (n) => ((n + first) * length) / count);
    return { x: along(this.nx, this.lx), y: along(this.ny, this.ly) };
  }

  longitudeAt(x: number): number {
    const [west, east] = this.options.longitude;
    return west + ((east - west) * x) / this.lx;
  }

  latitudeAt(y: number): number {
    const [south, north] = this.options.latitude;
    return south + ((north - south) * y) / this.ly;
  }

  /** The x and y of a place, whose longitude may be in any turn round the Earth. */
  placeOf(longitude: number, latitude: number): [number, number] {
    const [[west, east], [south, north]] = [this.options.longitude, this.options.latitude];
    const turns = Math.round((longitude - (west + east) / 2) / 360);
    return [
      this.lx * ((longitude - 360 * turns - west) / (east - west)),
      this.ly * ((latitude - south) / (north - south)),
    ];
  }

  /** The mean over depth of velocities, which are pairs (u, v) at the corners. */
  depthMean(
    velocity: Float64Array,
    out: Float64Array = new Float64Array(2 * this.corners),
  ): Float64Array {
    const { nz, dz, depth } = this;
    for (let corner = 0, at = 0; corner < this.corners; corner++) {
      let u = 0;
      let v = 0;
      for (let k = 0; k < nz; k++, at += 2) {
        u += dz[k] * velocity[at];
        v += dz[k] * velocity[at + 1];
      }
      out[2 * corner] = u / depth;
      out[2 * corner + 1] = v / depth;
    }
    return out;
  }

  /** Adds factor · mean to the velocities of every layer. */
  addToLayers(velocity: Float64Array, factor: number, mean: Float64Array): void {
    for (let corner = 0, at = 0; corner < this.corners; corner++) {
      const u = factor * mean[2 * corner];
      const v = factor * mean[2 * corner + 1];
      for (let k = 0; k < this.nz; k++, at += 2) {
        velocity[at] += u;
        velocity[at + 1] += v;
      }
    }
  }
}

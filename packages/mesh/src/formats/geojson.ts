import { InputError } from "@rossby/core";
import { plainText } from "@rossby/core/internal/text";
import type { Point } from "../plane/geometry.ts";

type Polygon = Point[][];

const MOST_NESTING = 20;

function listAt(value: unknown, path: string): unknown[] {
  if (Array.isArray(value) && value.length > 0) return value;
  throw new InputError(`The GeoJSON has no list at ${path.slice(1)}.`);
}

const each = <T>(value: unknown, path: string, read: (item: unknown, path: string) => T): T[] =>
  listAt(value, path).map((item, n) => read(item, `${path}[${n}]`));

function readPosition(value: unknown, path: string): Point {
  const [x, y] = listAt(value, path) as number[];
  if (Number.isFinite(x) && Number.isFinite(y)) return [x, y];
  throw new InputError(`The GeoJSON does not have two numbers at ${path.slice(1)}.`);
}

const readRing = (value: unknown, path: string) => each(value, path, readPosition);
const readPolygon = (value: unknown, path: string) => each(value, path, readRing);
const isClosed = ([ring]: Polygon) => ring.length > 3 && String(ring[0]) === String(ring.at(-1));

function polygonsIn(value: unknown, path: string): Polygon[] {
  const { type, coordinates, features, geometry, geometries } = (value ?? {}) as Record<
    string,
    unknown
  >;
  const inner = `${path}.coordinates`;
  if (path.split(".").length > MOST_NESTING)
    throw new InputError(`The GeoJSON nests more than ${MOST_NESTING} levels deep.`);
  if (Array.isArray(coordinates) && coordinates.length === 0) return [];
  switch (typeof type === "string" && type.toLowerCase()) {
    case "featurecollection":
      return each(features, `${path}.features`, polygonsIn).flat();
    case "geometrycollection":
      return each(geometries, `${path}.geometries`, polygonsIn).flat();
    case "feature":
      return polygonsIn(geometry, `${path}.geometry`);
    case "multipolygon":
      return each(coordinates, inner, readPolygon);
    case "polygon":
      return [readPolygon(coordinates, inner)];
    case "linestring":
      return [[readRing(coordinates, inner)]].filter(isClosed);
    case "multilinestring":
      return readPolygon(coordinates, inner)
        .map((ring) => [ring])
        .filter(isClosed);
    default:
      return [];
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(
      plainText(text)
        .replaceAll("−", "-")
        .replace(/(?<=\d)D(?=[-+]?\d)/gi, "e"),
    );
  } catch (error) {
    throw new InputError(`The GeoJSON is not valid JSON: ${(error as Error).message}.`);
  }
}

/** The polygons and closed lines of GeoJSON (RFC 7946), each as its outline and its holes. */
export function readGeoJson(source: string | object): Polygon[] {
  const polygons = polygonsIn(typeof source === "string" ? parse(source) : source, "");
  if (polygons.length > 0) return polygons;
  throw new InputError("The GeoJSON has no Polygon, MultiPolygon or closed LineString.");
}

import { InputError } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { decodeText, plainText } from "@rossby/core/internal/text";
import { createMesh, type Mesh, renumbered } from "../cells/mesh.ts";
import { boxOf, type Point } from "../plane/geometry.ts";
import { Cursor } from "./gmsh-cursor.ts";
import { type Contents, type Element, VERSION_2, VERSION_4 } from "./gmsh-sections.ts";

const LARGEST = 250e6;

/** A binary file as it is, and any other as plain text in UTF-8. */
function bytesOf(source: string | Uint8Array | ArrayBuffer): Uint8Array {
  const given =
    typeof source === "string" || source instanceof Uint8Array ? source : new Uint8Array(source);
  if (given.length > LARGEST) throw new InputError(`The mesh is over ${LARGEST / 1e6} MB long.`);
  const isBinary =
    typeof given !== "string" &&
    /^\$MeshFormat\s+\S+ 1 /.test(String.fromCharCode(...given.subarray(0, 40)));
  if (isBinary) return given;
  const text = typeof given === "string" ? plainText(given) : decodeText(given);
  return new TextEncoder().encode(text.replaceAll("−", "-"));
}

/** The integer 1, as a machine of the other byte order writes it. */
const SWAPPED_ONE = 2 ** 24;

function readHeader(cursor: Cursor) {
  do {
    if (cursor.isAtEnd)
      throw new InputError("This is not a Gmsh mesh: it has no $MeshFormat.", {
        hint: "Make one with gmsh -2.",
      });
  } while (cursor.line().toLowerCase() !== "$meshformat");
  cursor.section = "MeshFormat";
  const [version, binary, sizeBytes] = cursor.line().replace(",", ".").split(/\s+/);
  const sections = /^2(\.[012])?$/.test(version) ? VERSION_2 : version === "4.1" && VERSION_4;
  if (!sections)
    cursor.fail(`Gmsh format ${version} cannot be read.`, "Save with -format msh41 or msh22.");
  cursor.binary = binary === "1";
  if (!cursor.binary) return sections;
  const one = cursor.int();
  cursor.littleEndian = one !== SWAPPED_ONE;
  cursor.sizeBytes = Number(sizeBytes);
  const sizes = sections === VERSION_2 ? ["8"] : ["4", "8"];
  if (!sizes.includes(sizeBytes) || (one !== 1 && one !== SWAPPED_ONE))
    cursor.fail("The start of this binary file is damaged.", "Save it again, as text.");
  return sections;
}

function readContents(cursor: Cursor): Contents {
  const contents: Contents = {
    nodes: new Map(),
    elements: [],
    names: new Map(),
    groups: new Map(),
  };
  const sections = readHeader(cursor);
  while (!cursor.isAtEnd) {
    const [, name] = /^\$(?!End)(\w+)$/i.exec(cursor.line()) ?? [];
    if (!name) continue;
    cursor.section = name;
    const known = Object.keys(sections).find((each) => each.toLowerCase() === name.toLowerCase());
    if (!known) {
      cursor.skipPast(`$End${name}`);
      continue;
    }
    sections[known](cursor, contents);
    if (cursor.line().toLowerCase() !== `$end${name.toLowerCase()}`)
      cursor.fail(`$${name} holds more than its count says.`);
  }
  return contents;
}

/** The first of the elements on each set of corners. Format 2.2 repeats one for each of its groups. */
function byCorners(elements: Element[]): Map<string, Element> {
  const distinct = new Map<string, Element>();
  for (const element of elements) {
    const key = keyOf(element.nodes.slice(0, element.corners));
    if (!distinct.has(key)) distinct.set(key, element);
  }
  return distinct;
}

const keyOf = (nodes: number[]) => nodes.sort((a, b) => a - b).join();

const isQuadratic = ({ nodes, corners }: Element) =>
  nodes.length === 2 * corners || (corners === 4 && nodes.length === 9);

/** The node in the middle of each edge of the cells of second order. */
function middlesOf(faces: Element[]): Map<string, number> {
  const middles = new Map<string, number>();
  for (const { nodes, corners } of faces.filter(isQuadratic))
    for (let k = 0; k < corners; k++)
      middles.set(keyOf([nodes[k], nodes[(k + 1) % corners]]), nodes[corners + k]);
  return middles;
}

function requireFlat(points: Float64Array, heights: Iterable<number>): void {
  const [[low, high], [west, south, east, north]] = [boundsOf(heights), boxOf(points)];
  if (high - low > 1e-9 * Math.max(east - west, north - south))
    throw new InputError(`The mesh is not in the x-y plane: z runs from ${low} to ${high}.`);
}

/**
 * Reads triangles and quadrilaterals from Gmsh's format 2.2 or 4.1, as text or binary. Physical
 * curves and surfaces become tags: their names, or else their numbers.
 */
export function readGmsh(source: string | Uint8Array | ArrayBuffer): {
  mesh: Mesh;
  notices: string[];
} {
  const { nodes, elements, names } = readContents(new Cursor(bytesOf(source)));
  const lines = byCorners(elements.filter(({ dimension }) => dimension === 1));
  const faces = [...byCorners(elements.filter(({ dimension }) => dimension === 2)).values()];
  if (faces.length === 0)
    throw new InputError("The Gmsh file has no triangles or quadrilaterals.", {
      hint: "Once there are physical groups, Gmsh saves only those: add a Physical Surface.",
    });

  const [numbers, places] = [[...nodes.keys()], [...nodes.values()]];
  const indexOf = new Map(numbers.map((node, n) => [node, n]));
  const pointOf = (node: number) => {
    if (indexOf.has(node)) return indexOf.get(node) as number;
    throw new InputError(`An element has the node ${node}, which is not in $Nodes.`);
  };
  const { points, cells, originals } = renumbered(
    places.flatMap((place) => place.slice(0, 2)),
    faces.map((face) => face.nodes.slice(0, face.corners).map(pointOf)),
  );
  requireFlat(
    points,
    Array.from(originals, (n) => places[n][2]),
  );
  const tagOf = (element?: Element) =>
    element?.group
      ? (names.get(`${element.dimension} ${element.group}`) ?? String(element.group))
      : undefined;
  const edgeKey = (from: number, to: number) =>
    keyOf([numbers[originals[from]], numbers[originals[to]]]);
  const middles = middlesOf(faces);
  const midpoint = (from: number, to: number): Point | undefined => {
    const node = middles.get(edgeKey(from, to));
    const place = node === undefined ? undefined : places[pointOf(node)];
    return place && [place[0], place[1]];
  };
  const mesh = createMesh({
    ...{ points, cells, midpoint: middles.size > 0 ? midpoint : undefined },
    edgeTag: (from, to) => tagOf(lines.get(edgeKey(from, to))),
    cellTag: (cell) => tagOf(faces[cell]),
  });

  const pieces = mesh.loops.filter(({ island }) => !island).length;
  const notices = [
    faces.some((face) => face.nodes.length > face.corners && !isQuadratic(face)) &&
      "Only the corners of the cells above second order were kept, so their edges are straight.",
    pieces > 1 && `The mesh is in ${pieces} separate pieces.`,
  ];
  return { mesh, notices: notices.filter((notice) => notice !== false) };
}

// The sections of Gmsh's MSH formats 2.2 and 4.1, as its reference manual gives them.
import type { Cursor } from "./gmsh-cursor.ts";

interface Shape {
  dimension: number;
  corners: number;
  nodes: number;
}

export interface Element extends Omit<Shape, "nodes"> {
  /** The corners first, then the nodes of any higher order. */
  nodes: number[];
  /** The first physical group that it is in, or 0. */
  group: number;
}

export interface Contents {
  /** x, y and z by node number. */
  nodes: Map<number, number[]>;
  elements: Element[];
  /** Physical names by "dimension group", and first physical groups by "dimension entity". */
  names: Map<string, string>;
  groups: Map<string, number>;
}

/** For points, lines, triangles and quadrilaterals: the number of nodes of each element type. */
const NODES_BY_TYPE: Record<number, number>[] = [
  { 15: 1 },
  { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6 },
  { 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 },
  { 3: 4, 16: 8, 10: 9, 36: 16, 37: 25, 38: 36 },
];

function shapeOf(cursor: Cursor, type: number): Shape {
  const kind = NODES_BY_TYPE.findIndex((types) => type in types);
  if (kind < 0)
    cursor.fail(
      `Element type ${type} is no line, triangle or quadrilateral.`,
      "Mesh in two dimensions: gmsh -2.",
    );
  return { dimension: Math.min(kind, 2), corners: kind + 1, nodes: NODES_BY_TYPE[kind][type] };
}

/** Some counts are text even in a binary file. */
function countLine(cursor: Cursor): number {
  const line = cursor.line();
  return /^\d+$/.test(line)
    ? Number(line)
    : cursor.fail(`$${cursor.section} has "${line.slice(0, 40)}" where a count should be.`);
}

type Sections = Record<string, (cursor: Cursor, contents: Contents) => void>;

const PhysicalNames: Sections[string] = (cursor, { names }) => {
  for (let left = countLine(cursor); left > 0; left--) {
    const [, dimension, group, name] =
      /^(\d)\s+(\d+)\s+"?(.*?)"?$/.exec(cursor.line()) ??
      cursor.fail("A physical name needs a dimension, a number and a name.");
    names.set(`${dimension} ${group}`, name);
  }
};

function addNode(cursor: Cursor, nodes: Contents["nodes"], node: number): void {
  const place = cursor.list(3, "real");
  if (nodes.get(node)?.some((earlier, n) => earlier !== place[n]))
    cursor.fail(`The node ${node} is there twice, in two places.`);
  if (!place.every(Number.isFinite)) cursor.fail(`The node ${node} is not at a finite place.`);
  nodes.set(node, place);
}

export const VERSION_2: Sections = {
  PhysicalNames,
  Nodes(cursor, { nodes }) {
    for (let left = countLine(cursor); left > 0; left--) addNode(cursor, nodes, cursor.int());
  },
  ParametricNodes(cursor, { nodes }) {
    for (let left = countLine(cursor); left > 0; left--) {
      addNode(cursor, nodes, cursor.int());
      const [dimension] = cursor.list(2, "int");
      cursor.list(dimension < 3 ? dimension : 0, "real");
    }
  },
  Elements(cursor, { elements }) {
    for (let left = countLine(cursor); left > 0; ) {
      // A binary file has one heading for a run of elements, and a text file one for each.
      const [first, second, tagCount] = cursor.list(3, "int");
      const [type, run] = cursor.binary ? [first, second] : [second, 1];
      const shape = shapeOf(cursor, type);
      for (let n = 0; n < run; n++, left--) {
        if (cursor.binary) cursor.int();
        const [group = 0] = cursor.list(tagCount, "int");
        elements.push({ ...shape, nodes: cursor.list(shape.nodes, "int"), group });
      }
    }
  },
};

export const VERSION_4: Sections = {
  PhysicalNames,
  PartitionedEntities: (cursor) => cursor.fail("The mesh is partitioned.", "Save it in one piece."),
  Entities(cursor, { groups }) {
    for (const [dimension, count] of cursor.list(4, "size").entries()) {
      for (let n = 0; n < count; n++) {
        const entity = cursor.int();
        cursor.list(dimension === 0 ? 3 : 6, "real");
        const [group = 0] = cursor.list(cursor.size(), "int");
        groups.set(`${dimension} ${entity}`, Math.abs(group));
        if (dimension > 0) cursor.list(cursor.size(), "int");
      }
    }
  },
  Nodes(cursor, { nodes }) {
    for (let [blocks] = cursor.list(4, "size"); blocks > 0; blocks--) {
      const [dimension, , parametric] = cursor.list(3, "int");
      for (const node of cursor.list(cursor.size(), "size")) {
        addNode(cursor, nodes, node);
        cursor.list(parametric ? dimension : 0, "real");
      }
    }
  },
  Elements(cursor, { elements, groups }) {
    for (let [blocks] = cursor.list(4, "size"); blocks > 0; blocks--) {
      const [dimension, entity, type] = cursor.list(3, "int");
      const [shape, group = 0] = [shapeOf(cursor, type), groups.get(`${dimension} ${entity}`)];
      for (let left = cursor.size(); left > 0; left--)
        elements.push({ ...shape, nodes: cursor.list(1 + shape.nodes, "size").slice(1), group });
    }
  },
};

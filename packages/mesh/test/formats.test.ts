import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createMesh, readGmsh, writeVtu } from "../src/index.ts";
import { pairs, range, tagLength, validate } from "./validate.ts";

const reference = (name) => readFileSync(new URL(`reference/basin-${name}.msh`, import.meta.url));
const RINGS = [pairs([0, 0, 3, 0, 3, 2, 0, 2.5]), pairs([1, 0.75, 2, 0.75, 1.5, 1.5])];

describe("readGmsh", () => {
  test.each([
    "2.2",
    "2.2-binary",
    "4.1",
    "4.1-binary",
    "2.2-parametric",
    "4.1-parametric",
    "quadratic",
  ])("reads Gmsh's %s file", (name) => {
    const { mesh, notices } = readGmsh(reference(name));
    validate(mesh, RINGS);
    const lengths = {
      "open sea": 2,
      7: 2.5,
      Île: 1 + Math.sqrt(3.25),
      shore: 3 + Math.sqrt(9.25),
    };
    for (const [tag, length] of Object.entries(lengths))
      expect(tagLength(mesh, tag)).toBeCloseTo(length, 9);
    expect([...new Set(mesh.cellTags)]).toEqual([mesh.tags.indexOf("water")]);
    expect(mesh.cornersPerCell === 3).toBe(name !== "quadratic");
    expect([notices, mesh.midpoints !== undefined]).toEqual([[], name === "quadratic"]);
  });

  const text = reference("2.2").toString();

  test("takes text from Windows, with sections that it does not know", () => {
    const edited = `\uFEFF${text}$Comments\n$Nodes\n$EndComments`.replaceAll("\n", "\r\n");
    expect(readGmsh(edited)).toEqual(readGmsh(text));
  });

  test.each([
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["Windows-1252 and old line ends", Buffer.from(text.replaceAll("\n", "\r"), "latin1")],
    [
      "a title, tabs and empty rows",
      `A basin\n${text.replace(/(?<=\d) /g, "\t").replaceAll("\n", "\n\n")}`,
    ],
    ["capitals", text.replace(/\$\w+/g, (name) => name.toUpperCase())],
    ["other numbers", text.replace("3 3 2 0", "3 0.3D+1 2 0D−1").replace(/(?<=\d)\./g, ",")],
  ])("takes %s", (_, source) => expect(readGmsh(source)).toEqual(readGmsh(text)));

  test("takes sparse and unordered tags, in either byte order and size of count", () => {
    const [int, size, real] = [0, 1, 2].map(
      (kind) =>
        (...values) =>
          values.map((value) => [kind, value]),
    );
    const nodes = [
      size(1, 3, 7, 4e9),
      int(2, 1, 0),
      size(3, 4e9, 7, 90),
      real(0, 0, 0, 2, 0, 0, 0, 3, 0),
    ];
    const elements = [size(1, 1, 5, 5), int(2, 1, 2), size(1, 5, 4e9, 7, 90)];
    for (const [order, width] of [
      ["BE", 8],
      ["LE", 4],
    ]) {
      const bytesOf = ([kind, value]) => {
        const bytes = Buffer.alloc([4, width, 8][kind]);
        const type = ["Int32", width === 8 ? "BigUInt64" : "UInt32", "Double"][kind];
        bytes[`write${type}${order}`](type === "BigUInt64" ? BigInt(value) : value);
        return bytes;
      };
      const parts = [
        `$MeshFormat\n4.1 1 ${width}\n`,
        int(1),
        "\n$EndMeshFormat\n$Nodes\n",
        ...nodes,
        "\n$EndNodes\n$Elements\n",
        ...elements,
        "\n$EndElements\n",
      ];
      const file = parts.flatMap((part) =>
        typeof part === "string" ? Buffer.from(part) : part.map(bytesOf),
      );
      expect([...readGmsh(Buffer.concat(file)).mesh.points]).toEqual([0, 0, 2, 0, 0, 3]);
    }
  });

  test.each([
    [text.replace("3 3 2 0", "2 3 2 0"), /node 2 is there twice/],
    ["Point(1) = {0, 0, 0};", /not a Gmsh mesh/],
    [text.replace("2.2 0", "4 0"), /line 2: Gmsh format 4 cannot be read/],
    [text.replace("3 3 2 0", "3 3 two 0"), /line 16: \$Nodes has "two"/],
    [text.replace("3 3 2 0", "3 3 2 1"), /not in the x-y plane/],
    [text.replace("3 3 2 0", "99 3 2 0"), /node 3, which is not in \$Nodes/],
    [text.replace("$Elements\n35", "$Elements\n34"), /holds more than its count/],
    [text.replace("1 15 2", "1 4 2"), /Element type 4/],
    [text.replace(/\$Elements.*/s, ""), /add a Physical Surface/],
    [text.slice(0, -40), /ends within \$Elements/],
    [reference("4.1-binary").subarray(0, 1400), /byte \d+: The file ends within/],
  ])("refuses fault %#", (source, message) => {
    expect(() => readGmsh(source)).toThrow(message);
  });
});

describe("writeVtu", () => {
  const mesh = createMesh({
    points: [0, 0, 1, 0, 1, 1, 0, 1, 2, 0.5, 1, 2, 0.5, 3, 0, 2],
    cells: [
      [0, 1, 2, 3],
      [1, 4, 2],
      [3, 2, 5, 6, 7],
    ],
  });

  test("holds the cells, and the fields to the last bit", () => {
    const pointData = { 'ψ <"&>': [...range(7).map((n) => n / 3), NaN] };
    const vtu = writeVtu(mesh, { pointData, cellData: { flow: [1, 2, 3, 4, 5, 6] } });
    const arrayOf = (name, Type) => {
      const bytes = Buffer.from(new RegExp(`Name="${name}"[^>]*>([^<]*)`).exec(vtu)[1], "base64");
      expect(bytes.readUInt32LE(0)).toBe(bytes.length - 4);
      return [...new Type(Uint8Array.from(bytes.subarray(4)).buffer)];
    };
    expect(arrayOf("types", Uint8Array)).toEqual([9, 5, 7]);
    expect(arrayOf("offsets", Int32Array)).toEqual([4, 7, 12]);
    expect(arrayOf("connectivity", Int32Array)).toEqual([...mesh.cells]);
    expect(arrayOf("Points", Float64Array)).toEqual(pairs(mesh.points).flatMap((at) => [...at, 0]));
    expect(arrayOf("flow", Float64Array)).toEqual([1, 2, 0, 3, 4, 0, 5, 6, 0]);
    expect(arrayOf("ψ &#60;&#34;&#38;&#62;", Float64Array)).toEqual(Object.values(pointData)[0]);
  });

  test("refuses a field of the wrong length", () => {
    expect(() => writeVtu(mesh, { cellData: { q: [1, 2] } })).toThrow(
      /cellData.q: has 2 values, but the mesh has 3 cells/,
    );
  });
});

// A box on the world map becomes a case.
import type { Region } from "@rossby/core";
import { regionSize } from "@rossby/mesh";
import { coastlines } from "@rossby/mesh/internal";
import { regionCase } from "../../gallery/opening.ts";
import { button, byId, element, fill, shape } from "../dom.ts";
import { type Place, trackPointer } from "../map/pointer.ts";

/** Cut through the Indian Ocean's western shore, so that each ocean is whole. */
const WORLD: Region = { longitude: [25, 385], latitude: [-75, 75] };
const [WIDTH, HEIGHT] = [360, 150];

/** West, east, south and north. */
type Edges = readonly number[];

const PRESETS: [string, Edges][] = [
  ["North Atlantic", [-82, -5, 15, 55]],
  ["South Atlantic", [-62, 20, -50, -10]],
  ["Kuroshio", [117, 180, 15, 50]],
  ["Tasman Sea", [145, -170, -48, -15]],
  ["South Indian", [27, 118, -45, -10]],
  ["Mediterranean", [-5, 37, 30, 46]],
];

const signed = (longitude: number) => longitude - 360 * Math.round(longitude / 360);
const eastOf = (longitude: number, origin: number) => (((longitude - origin) % 360) + 360) % 360;

function edgesBetween(a: Place, b: Place): Edges {
  const longitude = (share: number) => signed(Math.round(WORLD.longitude[0] + share * WIDTH));
  const latitude = (share: number) => Math.round(WORLD.latitude[0] + share * HEIGHT);
  return [
    ...[Math.min(a.x, b.x), Math.max(a.x, b.x)].map(longitude),
    ...[Math.min(a.y, b.y), Math.max(a.y, b.y)].map(latitude),
  ];
}

async function landPath(): Promise<string> {
  const { lx, ly } = regionSize(WORLD);
  const pointOf = ([x, y]: number[]) =>
    `${((WIDTH * x) / lx).toFixed(1)} ${(HEIGHT * (1 - y / ly)).toFixed(1)}`;
  return (await coastlines(WORLD)).map((ring) => `M${ring.map(pointOf).join("L")}z`).join("");
}

export async function drawWorld(run: (text: string) => void): Promise<void> {
  const [land, box] = [shape("path", { class: "land" }), shape("rect", { class: "region" })];
  const map = element(
    "div",
    { class: "globe" },
    shape("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}` }, land, box),
  );
  const inputs = [180, 180, 80, 80].map((most) =>
    element("input", { type: "number", min: -most, max: most }),
  );
  const edges = () => inputs.map(({ valueAsNumber }) => valueAsNumber);
  const go = button(
    "Run this ocean",
    () => {
      const [west, east, south, north] = edges();
      const region: Region = { longitude: [west, east], latitude: [south, north] };
      const aspect =
        (eastOf(east, west) * Math.cos(((south + north) * Math.PI) / 360)) / (north - south);
      run(regionCase(region, aspect));
    },
    { class: "primary" },
  );

  function outline(): void {
    const [west, east, south, north] = edges();
    const [width, height] = [eastOf(east, west), north - south];
    go.disabled = !(width >= 2 && height >= 2);
    const sides = {
      x: eastOf(west, WORLD.longitude[0]),
      y: WORLD.latitude[1] - north,
      width,
      height,
    };
    for (const [name, value] of Object.entries(sides))
      box.setAttribute(name, `${go.disabled ? 0 : value}`);
  }
  function choose(chosen: Edges): void {
    for (const [n, input] of inputs.entries()) input.valueAsNumber = chosen[n];
    outline();
  }

  for (const input of inputs) input.oninput = outline;
  trackPointer(map, {
    move: (place, [first]) =>
      place && first && place !== first && choose(edgesBetween(first, place)),
    press: () => go.focus(),
  });
  const labels = ["West", "East", "South", "North"].map((side, n) =>
    element("label", { class: "check" }, side, inputs[n]),
  );
  fill(
    byId("globe"),
    map,
    element(
      "div",
      { class: "bar" },
      ...PRESETS.map(([name, preset]) => button(name, () => choose(preset))),
    ),
    element("div", { class: "bar" }, ...labels, go),
  );
  choose(PRESETS[0][1]);
  land.setAttribute("d", await landPath());
}

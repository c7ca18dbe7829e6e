// What a press on the map does: paint land or sea, or drop a vortex or dye.
import type { MapAxis, MapOptions } from "@rossby/plot";
import type { Description } from "../../protocol.ts";
import { button, byId, element, fill } from "../dom.ts";
import {
  DYE,
  dye,
  type Edit,
  formulaLength,
  painting,
  type Spot,
  takesDye,
  takesLand,
  takesVortex,
  vortex,
} from "../edits.ts";
import type { Place } from "../map/pointer.ts";
import type { Viewer } from "../map/viewer.ts";

export interface Canvas {
  /** `adds` and `field` say that the edits add to the flow, and which field shows that. */
  change(
    edits: (description: Description) => Edit[],
    options: { adds: boolean; field?: string | undefined },
  ): void;
  /** A speed that stands out in the present flow [m/s]. */
  speed(): number;
}

interface Tool {
  label: string;
  suits(description: Description): boolean;
  paints?: boolean;
  field?: string;
  edits(description: Description, spots: Spot[], at: { layer: number; speed: number }): Edit[];
}

const TOOLS: Tool[] = [
  {
    label: "Land",
    suits: takesLand,
    paints: true,
    edits: (of, spots) => painting(of, spots, true),
  },
  {
    label: "Sea",
    suits: takesLand,
    paints: true,
    edits: (of, spots) => painting(of, spots, false),
  },
  {
    label: "Vortex ↺",
    suits: takesVortex,
    edits: (of, [spot], { layer, speed }) => vortex(of, spot, speed, layer),
  },
  {
    label: "Vortex ↻",
    suits: takesVortex,
    edits: (of, [spot], { layer, speed }) => vortex(of, spot, -speed, layer),
  },
  {
    label: "Dye",
    suits: takesDye,
    field: DYE,
    edits: (of, [spot], { layer }) => dye(of, spot, layer),
  },
];

/** Places along a stroke, a gap apart. The gap is a share of the map's shorter side. */
function spaced(stroke: readonly Place[], gap: number, aspect: number): Place[] {
  const [across, up] = [Math.max(aspect, 1), Math.max(1 / aspect, 1)];
  const places = [stroke[0]];
  for (const next of stroke) {
    for (;;) {
      const { x, y } = places[places.length - 1];
      const share = gap / Math.hypot((next.x - x) * across, (next.y - y) * up);
      if (share > 1) break;
      places.push({ x: x + share * (next.x - x), y: y + share * (next.y - y) });
    }
  }
  return places;
}

/** On a map in degrees, lengths are shares of the box. */
function lengthOn(
  { range: [from, to], units }: MapAxis,
  side: string,
  share: number,
  origin = from,
): string {
  if (units.startsWith("degrees")) return `${share.toFixed(3)}*${side}`;
  return formulaLength((origin + share * (to - from)) * (units === "km" ? 1000 : 1));
}

const spotAt = (place: Place, radius: number, { x, y, aspect }: MapOptions): Spot => ({
  x: lengthOn(x, "lx", place.x),
  y: lengthOn(y, "ly", place.y),
  radius: aspect > 1 ? lengthOn(y, "ly", radius, 0) : lengthOn(x, "lx", radius, 0),
});

export class Tools {
  readonly #size = element("input", {
    type: "range",
    min: 0.02,
    max: 0.15,
    step: 0.005,
    value: 0.06,
  });
  #chosen: Tool | undefined;
  #buttons = new Map<Tool | undefined, HTMLElement>();

  constructor(
    readonly viewer: Viewer,
    readonly canvas: Canvas,
  ) {
    this.#size.oninput = () => this.#choose(this.#chosen);
  }

  /** Offers the tools that suit a case, or none. */
  offer(description: Description | undefined): void {
    const tools = TOOLS.filter(({ suits }) => description?.task === "run" && suits(description));
    this.#buttons = new Map(
      [undefined, ...tools].map((tool) => [
        tool,
        button(tool?.label ?? "Look", () => this.#choose(tool)),
      ]),
    );
    fill(
      byId("tools"),
      element(
        "div",
        { class: "segments", role: "group", "aria-label": "Tool" },
        ...this.#buttons.values(),
      ),
      element("label", { class: "check size" }, "Size", this.#size),
    ).hidden = tools.length === 0;
    this.#choose(tools.find((tool) => tool === this.#chosen));
  }

  #choose(tool: Tool | undefined): void {
    const { viewer, canvas } = this;
    const radius = this.#size.valueAsNumber;
    this.#chosen = tool;
    for (const [each, made] of this.#buttons) made.setAttribute("aria-pressed", `${each === tool}`);
    byId("stage").toggleAttribute("data-drawing", tool !== undefined);
    viewer.brush = tool && {
      radius,
      paints: tool.paints ?? false,
      apply(stroke, map) {
        const places = tool.paints ? spaced(stroke, 0.7 * radius, map.aspect) : stroke.slice(-1);
        const spots = places.map((place) => spotAt(place, radius, map));
        const at = { layer: viewer.layer, speed: canvas.speed() };
        canvas.change((description) => tool.edits(description, spots, at), {
          adds: !tool.paints,
          field: tool.field,
        });
      },
    };
  }
}

// One live map: colours, contours, particles and land, each on a sheet of its own.
import { formatNumber } from "@rossby/core";
import { formatUnits } from "@rossby/core/internal";
import type { MapAxis, MapOptions, Raster } from "@rossby/plot";
import { shade, ticksOf } from "@rossby/plot/internal";
import { contextOf, element, fill, shape } from "../dom.ts";
import { eased, paintShades, paletteFor, type Range, tickLabels } from "./colours.ts";
import { Drifters, type Flow } from "./drifters.ts";
import { landOf, SIDE } from "./land.ts";
import { type Place, trackPointer } from "./pointer.ts";
import { extremesOf, nearestValue, traceContours } from "./rasters.ts";

export interface Frame {
  map: MapOptions & { range: Range };
  flow: Flow | undefined;
}

/** What a press on the map does. Its radius is a share of the map's shorter side. */
export interface Brush {
  radius: number;
  /** Whether it leaves a trail. */
  paints: boolean;
  apply(stroke: readonly Place[], map: MapOptions): void;
}

/** Colours are worked out for at most this many pixels, and stretched over the rest. */
const MOST_PIXELS = 260_000;
const CONTOURS = 16;
/** A thinner map is stretched to this shape. */
const THINNEST = 6;

function positionOn({ range: [from, to], units }: MapAxis, share: number): string {
  const value = from + share * (to - from);
  if (units === "degrees_north") return `${Math.abs(value).toFixed(1)}°${value < 0 ? "S" : "N"}`;
  const east = value - 360 * Math.round(value / 360);
  if (units === "degrees_east") return `${Math.abs(east).toFixed(1)}°${east < 0 ? "W" : "E"}`;
  return `${formatNumber(value, 4)} ${formatUnits(units)}`.trim();
}

/** An axis has no title here to hold a common factor, so its numbers are written out. */
function marksOn(axis: MapAxis, count: number) {
  const { marks } = ticksOf(axis, axis.range, Math.max(count, 2));
  const [from, to] = axis.range;
  const textAt = (at: number) => formatNumber(Number((from + at * (to - from)).toFixed(9)), 6);
  return axis.units.startsWith("degrees")
    ? marks
    : marks.map(({ at }) => ({ at, text: textAt(at) }));
}

export class MapView {
  readonly #colours = element("canvas");
  readonly #lines = element("canvas");
  readonly #drifters = new Drifters(element("canvas"));
  readonly #land = shape("svg", { viewBox: `0 0 ${SIDE} ${SIDE}`, preserveAspectRatio: "none" });
  readonly #cursor = shape("svg", { class: "cursor" });
  readonly #readout = element("output", { class: "readout", "aria-live": "off" });
  readonly #axes = ["across", "up"].map((way) => element("div", { class: `ticks ${way}` }));
  readonly #surface = element("div", {
    class: "map",
    tabindex: 0,
    role: "application",
    "aria-label": "Map. The arrow keys move a cursor, and Enter uses the tool.",
  });
  readonly element: HTMLElement;
  #frame: Frame | undefined;
  #place: Place | undefined;
  #contoured: Range | undefined;
  #width = 0;

  constructor(
    caption: string,
    readonly brush: () => Brush | undefined,
  ) {
    const sheets = [this.#colours, this.#lines, this.#drifters.canvas, this.#land, this.#cursor];
    fill(
      this.#surface,
      ...sheets,
      this.#readout,
      caption !== "" && element("span", { class: "tag" }, caption),
    );
    this.element = element(
      "div",
      { class: "pane" },
      element("div", { class: "frame" }, this.#surface, ...this.#axes),
    );
    trackPointer(this.#surface, {
      move: (place, stroke) => this.#point(place, stroke),
      press: (stroke) => this.#frame && brush()?.apply(stroke, this.#frame.map),
    });
  }

  /** For a map whose land or axes may have changed. */
  outline(map: MapOptions): void {
    const aspect = Math.min(Math.max(map.aspect, 1 / THINNEST), THINNEST);
    this.element.style.setProperty("--aspect", `${aspect}`);
    fill(this.#land, ...landOf(map));
    this.#width = 0;
    this.#contoured = undefined;
  }

  #fit({ x, y }: MapOptions): void {
    const { clientWidth: width, clientHeight: height } = this.#surface;
    if (width === this.#width) return;
    this.#width = width;
    const density = Math.min(devicePixelRatio, 2);
    Object.assign(this.#lines, { width: width * density, height: height * density });
    Object.assign(this.#drifters.canvas, { width, height });
    const [across, up] = [marksOn(x, width / 130), marksOn(y, height / 110)];
    if (!x.units.startsWith("degrees"))
      across[across.length - 1].text += ` ${formatUnits(x.units)}`;
    fill(this.#axes[0], ...tickLabels(across));
    fill(this.#axes[1], ...tickLabels(up));
  }

  draw(frame: Frame, contours: boolean): void {
    const { field, range, colours } = frame.map;
    this.#frame = frame;
    this.#fit(frame.map);
    const palette = paletteFor(colours);
    const zoom = Math.min(1, Math.sqrt(MOST_PIXELS / (this.#lines.width * this.#lines.height)));
    const [width, height] = [
      Math.max(Math.round(zoom * this.#lines.width), Math.min(field.width, this.#lines.width), 1),
      Math.max(
        Math.round(zoom * this.#lines.height),
        Math.min(field.height, this.#lines.height),
        1,
      ),
    ];
    paintShades(
      this.#colours,
      shade(field, range, palette.length, width, height),
      palette,
      width,
      height,
    );
    contextOf(this.#lines).clearRect(0, 0, this.#lines.width, this.#lines.height);
    if (contours) this.#drawContours(frame);
    this.#read();
  }

  /** Light on the dark colour map, and dark on the others. */
  #ink(opacity: number): string {
    return `rgb(${this.#frame?.map.colours === "sequential" ? "255 255 255" : "24 30 38"} / ${opacity})`;
  }

  /** A field that is too rough for contours of its own gets streamlines. */
  #levels({ map, flow }: Frame): [field: Raster, first: number, interval: number] {
    if (map.isolines) return [map.isolines.field, 0, map.isolines.interval];
    const psi = !map.contours && flow && "psi" in flow ? flow.psi : undefined;
    if (psi) this.#contoured = eased(this.#contoured, extremesOf(psi));
    const [low, high] = (psi && this.#contoured) || map.range;
    const interval = (high - low) / (psi || map.contours ? CONTOURS : CONTOURS / 2);
    return [psi ?? map.field, interval / 2, interval];
  }

  #drawContours(frame: Frame): void {
    const [context, { width, height }] = [contextOf(this.#lines), this.#lines];
    context.beginPath();
    traceContours(...this.#levels(frame), (x0, y0, x1, y1) => {
      context.moveTo(x0 * width, (1 - y0) * height);
      context.lineTo(x1 * width, (1 - y1) * height);
    });
    Object.assign(context, {
      strokeStyle: this.#ink(frame.map.isolines ? 0.8 : 0.42),
      lineWidth: 1,
    }).stroke();
  }

  /** Moves the particles on. Without `seconds` it removes them. */
  drift(seconds?: number): void {
    const { flow, map } = this.#frame ?? {};
    if (!flow || seconds === undefined || this.#width === 0) this.#drifters.clear();
    else this.#drifters.drift(flow, map?.sea, seconds, this.#ink(0.7));
  }

  #point(place: Place | undefined, stroke: readonly Place[]): void {
    this.#place = place;
    this.#read();
    const [brush, { clientWidth: width, clientHeight: height }] = [this.brush(), this.#surface];
    const radius = brush ? brush.radius * Math.min(width, height) : 4;
    const points = stroke.map(({ x, y }) => `${x * width},${(1 - y) * height}`);
    fill(
      this.#cursor,
      brush?.paints &&
        shape("polyline", { points: [points[0], ...points].join(" "), "stroke-width": 2 * radius }),
      place && shape("circle", { cx: place.x * width, cy: (1 - place.y) * height, r: radius }),
    );
  }

  #read(): void {
    const [place, map] = [this.#place, this.#frame?.map];
    if (!place || !map) return void fill(this.#readout);
    const value = nearestValue(map.field, place.x, place.y);
    const onLand =
      Number.isNaN(value) || (map.sea && nearestValue(map.sea, place.x, place.y) === 0);
    const { label, units } = map.measure;
    fill(
      this.#readout,
      element(
        "strong",
        {},
        onLand ? "land" : `${label} = ${formatNumber(value, 4)} ${formatUnits(units)}`,
      ),
      ` ${positionOn(map.x, place.x)}, ${positionOn(map.y, place.y)}`,
    );
  }
}

// Particles that show the flow of the moment. They are drawn, not modelled: their pace suits the eye.
import type { Raster } from "@rossby/plot";
import { contextOf } from "../dom.ts";
import { nearestValue, valueBetween } from "./rasters.ts";

export type Flow = { psi: Raster } | { u: Raster; v: Raster };

const PIXELS_EACH = 420;
const MOST = 1400;
/** A particle of typical speed crosses this share of the map in a second. */
const PACE = 0.05;
const FASTEST = 5;
/** [s] */
const [LIFE, FADE] = [5, 0.3];

/** The velocity in shares of the map's sides, up to a factor. */
function velocityAt(flow: Flow, aspect: number, x: number, y: number): [number, number] {
  if ("u" in flow) return [valueBetween(flow.u, x, y) / aspect, valueBetween(flow.v, x, y)];
  const { psi } = flow;
  const [dx, dy] = [0.5 / psi.width, 0.5 / psi.height];
  return [
    (valueBetween(psi, x, y - dy) - valueBetween(psi, x, y + dy)) / dy,
    (valueBetween(psi, x + dx, y) - valueBetween(psi, x - dx, y)) / dx,
  ];
}

export class Drifters {
  readonly #particles = Array.from({ length: MOST }, () => ({ x: 0, y: 0, life: 0 }));
  #typicalSpeed = 0;
  #isBlank = true;

  constructor(readonly canvas: HTMLCanvasElement) {}

  clear(): void {
    if (!this.#isBlank)
      contextOf(this.canvas).clearRect(0, 0, this.canvas.width, this.canvas.height);
    this.#isBlank = true;
  }

  /** Moves the particles on by some seconds of the viewer's time, and draws their trails. */
  drift(flow: Flow, sea: Raster | undefined, seconds: number, colour: string): void {
    const { width, height } = this.canvas;
    const [context, aspect] = [contextOf(this.canvas), width / height];
    this.#isBlank = false;
    context.globalCompositeOperation = "destination-out";
    context.fillStyle = `rgb(0 0 0 / ${Math.max(1 - Math.exp(-seconds / FADE), 0.1)})`;
    context.fillRect(0, 0, width, height);
    context.globalCompositeOperation = "source-over";
    context.beginPath();
    const count = Math.min(Math.ceil((width * height) / PIXELS_EACH), MOST);
    let [squares, moving] = [0, 0];
    for (const particle of this.#particles.slice(0, count)) {
      const { x, y } = particle;
      const [u, v] = velocityAt(flow, aspect, x, y);
      const speed = Math.hypot(u * aspect, v);
      const afloat = x > 0 && x < 1 && y > 0 && y < 1 && (!sea || nearestValue(sea, x, y) > 0);
      particle.life -= seconds;
      if (particle.life < 0 || !afloat || !(speed > 0)) {
        Object.assign(particle, { x: Math.random(), y: Math.random(), life: LIFE * Math.random() });
        continue;
      }
      squares += speed * speed;
      moving++;
      if (this.#typicalSpeed === 0) continue;
      const step =
        (PACE * Math.sqrt(aspect) * seconds) / Math.max(this.#typicalSpeed, speed / FASTEST);
      const [east, north] = velocityAt(flow, aspect, x + (u * step) / 2, y + (v * step) / 2);
      particle.x += east * step;
      particle.y += north * step;
      context.moveTo(x * width, (1 - y) * height);
      context.lineTo(particle.x * width, (1 - particle.y) * height);
    }
    this.#typicalSpeed = Math.sqrt(squares / moving) || 0;
    Object.assign(context, { strokeStyle: colour, lineWidth: 1.3, lineCap: "round" }).stroke();
  }
}

// A place on a map, by mouse, finger or arrow keys.

/** Shares of the way from the west and from the south. */
export interface Place {
  x: number;
  y: number;
}

export interface PointerHandlers {
  /** The place that is pointed at, if any, and the stroke under way. */
  move(place: Place | undefined, stroke: readonly Place[]): void;
  /** A stroke has ended. A click is a stroke of one place. */
  press(stroke: readonly Place[]): void;
}

const ARROWS: Record<string, readonly [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ARROW_STEP = 0.02;

const within = (share: number) => Math.min(Math.max(share, 0), 1);

export function trackPointer(surface: HTMLElement, { move, press }: PointerHandlers): void {
  let place: Place = { x: 0.5, y: 0.5 };
  let stroke: Place[] = [];
  const follow = ({ clientX, clientY }: PointerEvent) => {
    const { left, bottom, width, height } = surface.getBoundingClientRect();
    place = { x: within((clientX - left) / width), y: within((bottom - clientY) / height) };
  };
  const leave = () => {
    stroke = [];
    move(undefined, stroke);
  };
  surface.onpointerdown = (event) => {
    if (event.button !== 0) return;
    follow(event);
    surface.setPointerCapture(event.pointerId);
    stroke = [place];
    move(place, stroke);
  };
  surface.onpointermove = (event) => {
    follow(event);
    if (stroke.length > 0) stroke.push(place);
    move(place, stroke);
  };
  surface.onpointerup = () => {
    const ended = stroke;
    stroke = [];
    move(place, stroke);
    if (ended.length > 0) press(ended);
  };
  surface.onpointerleave = (event) => event.pointerType === "mouse" && leave();
  surface.onpointercancel = surface.onblur = leave;
  surface.onkeydown = (event) => {
    const arrow = ARROWS[event.key];
    if (event.key === "Enter") press([place]);
    if (!arrow) return;
    event.preventDefault();
    const step = event.shiftKey ? 5 * ARROW_STEP : ARROW_STEP;
    place = { x: within(place.x + step * arrow[0]), y: within(place.y + step * arrow[1]) };
    move(place, stroke);
  };
}

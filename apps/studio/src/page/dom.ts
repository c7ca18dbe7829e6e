// Elements are built from nodes and text, never from markup, so a case's text stays text.

type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

function filled<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && value !== false)
      made.setAttribute(name, value === true ? "" : `${value}`);
  return fill(made, ...children);
}

/** Replaces what an element holds. */
export function fill<Parent extends Element>(parent: Parent, ...children: Child[]): Parent {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  return parent;
}

export const element = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
) => filled(document.createElement(tag), attributes, children);

export const shape = <Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
) => filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** An element of index.html. */
export const byId = <Found extends HTMLElement = HTMLElement>(id: string) =>
  document.getElementById(id) as Found;

export function button(label: Child | Child[], action: () => void, attributes: Attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, ...[label].flat());
  made.onclick = action;
  return made;
}

/** Gives a list its options, as [value, label]. */
export function offer(
  select: HTMLSelectElement,
  options: (readonly [string, string])[],
  chosen: string,
) {
  fill(select, ...options.map(([value, label]) => element("option", { value }, label)));
  select.value = chosen;
  return select;
}

/** Names with their values. */
export const table = (rows: readonly { label: string; text: string }[]) =>
  element(
    "dl",
    {},
    ...rows.flatMap(({ label, text }) => [element("dt", {}, label), element("dd", {}, text)]),
  );

export const list = (items: readonly string[]) =>
  items.length > 0 &&
  element("ul", { class: "notices" }, ...items.map((item) => element("li", {}, item)));

export const contextOf = (canvas: HTMLCanvasElement) =>
  canvas.getContext("2d") as CanvasRenderingContext2D;

let fading: ReturnType<typeof setTimeout> | undefined;

/** Says something for long enough to read it. */
export function toast(text: string): void {
  const box = fill(byId("toast"), text);
  clearTimeout(fading);
  fading = setTimeout(() => fill(box), 3000 + 50 * text.length);
}

export function download(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

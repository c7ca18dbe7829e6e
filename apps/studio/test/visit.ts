// A visit to the studio: what a person does on the page, and what they see.
import { join } from "node:path";
import { expect } from "vitest";
import { clockOf, settled } from "../../../tooling/studio/browser.mjs";

export class Visit {
  constructor(page, url) {
    Object.assign(this, { page, url });
  }

  press = (name) =>
    this.page
      .getByRole("button", { name, exact: true })
      .filter({ visible: true })
      .dispatchEvent("click");
  textOf = (selector) => this.page.locator(selector).textContent();
  yaml = () => this.page.inputValue("#yaml");
  clock = () => clockOf(this.page);
  time = async () => (await this.clock()).time;
  state = () => settled(this.page);
  ended = () => expect.poll(() => this.textOf("#rate")).toMatch(/^the end/);

  async open(fragment, url = this.url) {
    await this.page.goto(url + fragment);
    return this.state();
  }

  /** Shares of the way from the west and from the south. */
  async pointAt(x, y) {
    const box = await this.page.locator(".map").first().boundingBox();
    await this.page.mouse.move(box.x + x * box.width, box.y + (1 - y) * box.height);
  }

  async readAt(x, y) {
    await this.pointAt(x, y);
    const text = await this.textOf(".readout strong");
    return text === "land" ? text : Number(text.split(" ")[2]);
  }

  async use(tool, x, y) {
    const before = await this.yaml();
    await this.press(tool);
    await this.pointAt(x, y);
    await this.page.mouse.down();
    await this.page.mouse.up();
    await expect.poll(this.yaml).not.toBe(before);
  }

  async showPsi() {
    await this.page.selectOption("#field", "psi");
    await expect.poll(() => this.textOf(".measure")).toMatch("ψ");
  }

  async save(kind, folder) {
    await this.press("Save");
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.page.click(`#save-${kind}`),
    ]);
    const path = join(folder, download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  /** Keeps the last diagnostics and facts that a worker has sent, in full precision. */
  async overhear() {
    await this.page.addInitScript(() => {
      globalThis.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          this.addEventListener("message", ({ data }) => {
            globalThis.diagnostics = data.snapshot?.panes[0].diagnostics ?? globalThis.diagnostics;
            globalThis.facts = data.notes?.facts ?? globalThis.facts;
          });
        }
      };
    });
    return () => this.page.evaluate(() => ({ diagnostics, facts }));
  }
}

// The studio's tests in a browser, which `npm test` leaves out. They wait for states, never for times.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["apps/studio/test/*.browser.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
  },
});

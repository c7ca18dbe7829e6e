import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, describe, expect, test } from "vitest";
import { startRedis } from "../../../tooling/test/redis.mjs";
import { hasRedis, ROOT } from "../../../tooling/test/support.ts";
import { rossby } from "./support.ts";
import { sweepFixture } from "./sweep-fixture.ts";

const { folder, at, here, flags, fieldsOf, list } = sweepFixture();
async function until(holds) {
  while (!holds()) await sleep(10);
}

describe.skipIf(!hasRedis())("through a queue", () => {
  const [password, children] = ["s3cr3t/é#", []];
  let redis = null;
  const started = (...args) => children[children.push(rossby(folder, ...args)) - 1];
  const worker = () =>
    started("worker", "--queue", redis.url, "--out", "shared", "--jobs", "1", "--patience", "2");
  afterAll(async () => {
    for (const { child } of children) child.kill("SIGKILL");
    await redis?.kill();
  });

  test("forty members come once each and as from the pool, though a worker stalls, one is killed and Redis restarts", async () => {
    redis = await startRedis({ password });
    // The first two members are long enough to be caught after a checkpoint.
    const ends = [
      "800 days",
      "801 days",
      ...Array(18)
        .fill(0)
        .map((_, n) => `${n + 1} days`),
    ];
    const set = flags([
      "output.every=100 days",
      `sweep={ parameters: { time.end: [${ends}] }, members: 2 }`,
    ]);
    const sweeping = started(
      "sweep",
      "gyre.yaml",
      "--out",
      "shared/gyres",
      "--queue",
      redis.url,
      "--no-plots",
      ...set,
    );
    const attemptOf = (member) =>
      list("shared/gyres/attempts").find((name) => name.startsWith(`0000${member}.`));
    const reached = (member) => {
      const path = at("shared/gyres/attempts", attemptOf(member) ?? "none", "summary.json");
      return existsSync(path) && JSON.parse(readFileSync(path, "utf8")).time > 0;
    };
    // A checkpoint is due a second after the last, so a pause brings one on however fast the machine is.
    async function caught({ child }, member) {
      await until(() =>
        existsSync(at("shared/gyres/attempts", attemptOf(member) ?? "none", "fields.nc")),
      );
      while (attemptOf(member) && !reached(member))
        for (const [signal, wait] of [
          ["SIGSTOP", 300],
          ["SIGCONT", 40],
        ])
          await sleep(child.kill(signal) && wait);
      child.kill("SIGSTOP");
    }
    const stalled = worker();
    await caught(stalled, 0);
    const killed = worker();
    await until(() => attemptOf(1));
    await caught(killed, 1);
    killed.child.kill("SIGKILL");
    const survivor = worker();
    await until(() => list("shared/gyres/members").length >= 8);
    await redis.kill();
    redis = await startRedis(redis);
    await until(() => list("shared/gyres/members").includes("00000"));
    stalled.child.kill("SIGCONT");
    expect((await sweeping).code).toBe(0);
    for (const { child } of [stalled, survivor]) child.kill("SIGTERM");
    expect((await Promise.all([stalled, survivor])).map(({ code }) => code)).toEqual([0, 0]);

    expect(
      (await rossby(folder, "sweep", "gyre.yaml", "--out", "pool", "--no-plots", ...set)).code,
    ).toBe(0);
    expect([list("shared/gyres/members").length, list("shared/gyres/attempts")]).toEqual([40, []]);
    for (let member = 0; member < 40; member++)
      expect(fieldsOf("shared/gyres", member).equals(fieldsOf("pool", member))).toBe(true);
    for (const name of ["members.csv", "fields.nc"])
      expect(readFileSync(at("shared/gyres", name)).equals(readFileSync(at("pool", name)))).toBe(
        true,
      );
    const output = (await Promise.all(children))
      .map(({ stdout, stderr }) => stdout + stderr)
      .join("");
    expect(output).toContain("is back");
    expect(output).not.toMatch(/s3cr3t/);
  });

  test("a worker refuses jobs that lead out of its folder", async () => {
    const need = createRequire(join(ROOT, "packages/runner/package.json"));
    const queue = new (need("bullmq").Queue)("rossby", {
      connection: { host: "127.0.0.1", port: redis.port, password },
    });
    await here("outside", ["sweep.members=1", "time.end=1 day"], { signal: AbortSignal.abort() });
    mkdirSync(at("shared"), { recursive: true });
    symlinkSync(at("outside"), at("shared", "link"));
    const job = {
      format: 1,
      member: 0,
      id: JSON.parse(readFileSync(at("outside", "sweep.json"), "utf8")).id,
    };
    for (const odd of [
      { folder: "../outside" },
      { folder: "link" },
      { folder: "gyres" },
      { folder: "gyres", member: "0" },
    ])
      await queue.add("member", { ...job, ...odd });
    const taker = worker();
    while ((await queue.getFailedCount()) < 4) await sleep(50);
    const reasons = (await queue.getFailed()).map(({ failedReason }) => failedReason).join("\n");
    await queue.close();
    taker.child.kill("SIGTERM");
    for (const reason of ["name of one folder", "leads out", "another sweep", "member: must be"])
      expect(reasons).toContain(reason);
    expect(list("outside", "members")).toEqual([]);
  });

  test("a wrong password or a mistyped flag is not printed", async () => {
    const url = `redis://:wr0ng@127.0.0.1:${redis.port}`;
    for (const { code, stderr } of await Promise.all(
      [["--queue", url], [`--queu=${url}`], ["--queue", url.replace("wr0ng", "wr0ng/x")]].map(
        (args) => rossby(folder, "worker", ...args),
      ),
    ))
      expect([code, stderr.includes("wr0ng")]).toEqual([2, false]);
  });
});

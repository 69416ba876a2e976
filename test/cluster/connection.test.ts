import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseAddress } from "../../src/run/cluster/address.js";
import { scratch } from "../support/cli.js";
import { cluster } from "./cluster.js";
import { listen } from "./redis.js";
import { has } from "../support/tools.js";

const password = "s3cret/p@ss";
const encoded = encodeURIComponent(password);
const guarded = { settings: () => ["--requirepass", password], client: { password } };
const expectNoPassword = ({ expect }, site) =>
  expect(site.everythingWritten().join("")).not.toContain("s3cret");

async function expectBothRefuse({ expect }, site, url, reason) {
  for (const command of [["prove", "small.lemma"], ["worker"]]) {
    const { code, stdout, stderr } = await site.boxcert([...command, "--queue", url]).done;
    expect(stdout + stderr).toMatch(reason);
    expect(code).toBe(2);
  }
}

describe("an address", () => {
  test("has defaults, and a name without credentials", () => {
    expect(parseAddress("redis://localhost", {})).toEqual({
      name: "redis://localhost:6379",
      options: { host: "localhost", port: 6379, db: 0 },
    });
    expect(parseAddress(`rediss://ann:${encoded}@[::1]:7000/3`, { BOXCERT_REDIS_PASSWORD: "other" })).toEqual(
      {
        name: "rediss://[::1]:7000/3",
        options: { host: "::1", port: 7000, db: 3, username: "ann", password, tls: {} },
      },
    );
  });

  test.for([
    "",
    "localhost:6379",
    "http://:s3cret@localhost",
    `redis://:${password}@localhost`,
    "redis://ann:1/s3cret@localhost",
    "redis://:s3cret%@localhost",
    "redis://localhost?password=s3cret",
  ])("%j is refused without being quoted", (url) => {
    expect(() => parseAddress(url)).toThrow(/^the queue's URL (?!.*s3cret)/);
  });
});

describe.concurrent.runIf(has("redis-server", "openssl"))("the connection", () => {
  test("works with TLS, and a password in the URL or the environment", async (context) => {
    const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => join(scratch(), name));
    const request =
      "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=test";
    const names = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate];
    execFileSync("openssl", [...request.split(" "), ...names], { stdio: "pipe" });
    const site = await cluster(context, {
      settings: (port) => [
        ...["--port", "0", "--tls-port", `${port}`, "--tls-auth-clients", "no", "--requirepass", password],
        ...["--tls-cert-file", certificate, "--tls-key-file", key],
      ],
      client: { password, db: 2, tls: { ca: readFileSync(certificate) } },
    });
    const place = `127.0.0.1:${site.server.port}/2`;
    const trust = { NODE_EXTRA_CA_CERTS: certificate };
    site.boxcert(["worker", "--jobs", "1", "--backend", "cpu"], {
      env: { ...trust, BOXCERT_QUEUE: `rediss://${place}`, BOXCERT_REDIS_PASSWORD: password },
    });
    const url = `rediss://:${encoded}@${place}`;
    await site.expectProved(site.boxcert(["prove", "small.lemma", "--json", "--queue", url], { env: trust }));
    await site.expectNoKeys();
    await expectBothRefuse(context, site, url, /self.signed[^]*NODE_EXTRA_CA_CERTS/);
    expectNoPassword(context, site);
  });

  test("is refused clearly for a missing or wrong password, or a missing database", async (context) => {
    const site = await cluster(context, guarded);
    const place = `127.0.0.1:${site.server.port}`;
    await expectBothRefuse(context, site, `redis://${place}`, /NOAUTH[^]*BOXCERT_REDIS_PASSWORD/);
    await expectBothRefuse(context, site, `redis://:s3cret-not@${place}`, /WRONGPASS/);
    await expectBothRefuse(context, site, `redis://:${encoded}@${place}/99`, /DB index/);
    const misplaced = await site.boxcert(["prove", `redis://:${encoded}@${place}`, "small.lemma"]).done;
    context.expect(misplaced).toMatchObject({ code: 2, stderr: "error: a Redis URL must follow --queue\n" });
    expectNoPassword(context, site);
  });

  test("fails clearly when Redis is not running", async (context) => {
    const site = await cluster(context);
    await site.server.kill();
    const url = site.server.url.replace("//", `//:${encoded}@`);
    await expectBothRefuse(
      context,
      site,
      url,
      /cannot connect to Redis at redis:\/\/127.0.0.1:\d+: .*ECONNREFUSED/,
    );
    expectNoPassword(context, site);
  });

  test("fails clearly when the server never answers", async (context) => {
    const site = await cluster(context);
    const mute = await listen((socket) => socket.on("error", () => {}).resume());
    context.onTestFinished(() => void mute.close());
    const url = `redis://127.0.0.1:${mute.address().port}`;
    const { code, stdout } = await site.boxcert(["prove", "small.lemma", "--queue", url]).done;
    context.expect(stdout).toMatch(/cannot connect to Redis.*timed out/);
    context.expect(code).toBe(2);
  });

  test("and its libraries are loaded only when asked for", async (context) => {
    const spy = `process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));`;
    const site = await cluster(context, { files: { "spy.cjs": spy } });
    async function loaded(...args) {
      const { stderr } = await site.boxcert(args, { env: { NODE_OPTIONS: "-r ./spy.cjs" } }).done;
      return ["bullmq", "ioredis"].filter((name) => stderr.includes(`node_modules/${name}/`));
    }
    context.expect(await loaded("prove", "small.lemma")).toEqual([]);
    context.expect(site.has("small.cert")).toBe(true);
    context.expect(await loaded("worker", "--help")).toEqual([]);
    const asked = await loaded("prove", "small.lemma", "--queue", site.server.url, "--time-limit", "0.1");
    context.expect(asked).toEqual(["bullmq", "ioredis"]);
  });
});

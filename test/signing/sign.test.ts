import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { loadSigner, writeSigned } from "../../src/write/signing/sign.js";
import { good, verdictOn } from "../checker/certificate/forge.js";
import { scratch } from "../support/cli.js";
import { has } from "../support/tools.js";

const sshKeygen = (args, input = "") =>
  execFileSync("ssh-keygen", args, { input, encoding: "utf8", stdio: "pipe" });

function makeKey(passphrase = "", type = "ed25519") {
  const path = join(scratch(), "a key");
  sshKeygen(["-q", "-t", type, "-a", "1", "-N", passphrase, "-f", path]);
  return path;
}

function opensshAccepts(keyPath, signature, content = good) {
  const cwd = scratch({ signers: `ada ${readFileSync(`${keyPath}.pub`)}`, signature });
  const args = "-Y verify -f signers -I ada -n boxcert -s signature".split(" ");
  return spawnSync("ssh-keygen", args, { cwd, input: content }).status === 0;
}

function answerWith(passphrase) {
  const program = join(scratch({ ask: `#!/bin/sh\necho '${passphrase}'\n` }), "ask");
  chmodSync(program, 0o700);
  vi.stubEnv("SSH_ASKPASS", program);
}

// No test may reach the user's own agent or terminal.
beforeEach(() => {
  vi.stubEnv("SSH_AUTH_SOCK", undefined);
  vi.stubEnv("SSH_ASKPASS_REQUIRE", "force");
  answerWith("wrong");
});
afterEach(() => void vi.unstubAllEnvs());

describe.runIf(has("ssh-keygen", "ssh-agent", "ssh-add"))("with OpenSSH", () => {
  test("ssh-keygen accepts our signature, for that content only", async () => {
    const key = makeKey();
    const signer = await loadSigner(key);
    const signature = await signer.sign(good);
    expect([opensshAccepts(key, signature), opensshAccepts(key, signature, `${good} `)]).toEqual([
      true,
      false,
    ]);
    expect(sshKeygen(["-l", "-f", key]).split(" ")[1]).toBe(signer.fingerprint);
  });

  test.each([
    ["ed25519", "-n boxcert", "verified"],
    ["ed25519", "-n boxcert -O hashalg=sha256", "verified"],
    ["ed25519", "-n file", "rejected"],
    ["ecdsa", "-n boxcert", "verified"],
  ])("a signature by ssh-keygen with an %s key and %s is %s", async (type, options, status) => {
    const key = makeKey("", type);
    const signature = sshKeygen(["-Y", "sign", ...options.split(" "), "-f", key], good);
    const signers = join(scratch({ signers: `ada ${readFileSync(`${key}.pub`)}` }), "signers");
    expect((await verdictOn(good, { signers }, signature)).status).toBe(status);
  });

  test("a key of another type signs through ssh-keygen", async () => {
    const key = makeKey("", "ecdsa");
    const signer = await loadSigner(key);
    expect(opensshAccepts(key, await signer.sign(good))).toBe(true);
    expect(readFileSync(`${key}.pub`, "utf8")).toContain(signer.publicKey);
  });

  test("a key with a passphrase signs with the right one, and writes nothing with a wrong one", async () => {
    const [key, folder] = [makeKey("open sesame"), scratch()];
    const [signer, file] = [await loadSigner(key), join(folder, "a.cert")];
    await expect(writeSigned(file, good, signer)).rejects.toThrow(/cannot sign with .*passphrase/s);
    expect(readdirSync(folder)).toEqual([]);
    answerWith("open sesame");
    await writeSigned(file, good, signer);
    expect(opensshAccepts(key, readFileSync(`${file}.sig`), readFileSync(file))).toBe(true);
  });

  test("a key in an agent signs, given its public file", async () => {
    const [key, socket] = [makeKey(), join(scratch(), "s")];
    const agent = spawn("ssh-agent", ["-D", "-a", socket], { stdio: "ignore" });
    onTestFinished(async () => void (agent.kill() && (await once(agent, "close"))));
    await vi.waitUntil(() => existsSync(socket), { timeout: 30_000 });
    vi.stubEnv("SSH_AUTH_SOCK", socket);
    execFileSync("ssh-add", [key], { stdio: "pipe" });
    rmSync(key);
    const signer = await loadSigner(`${key}.pub`);
    expect(opensshAccepts(key, await signer.sign(good))).toBe(true);
    vi.stubEnv("SSH_AUTH_SOCK", undefined);
    await expect(signer.sign(good)).rejects.toThrow("cannot sign with");
  });

  test("only a key with a passphrase needs ssh-keygen", async () => {
    const [plain, locked] = [await loadSigner(makeKey()), await loadSigner(makeKey("open sesame"))];
    vi.stubEnv("PATH", scratch());
    expect((await verdictOn(good, {}, await plain.sign(good))).status).toBe("verified");
    await expect(locked.sign(good)).rejects.toThrow("needs OpenSSH's ssh-keygen");
  });
});

test.runIf(has("ssh-keygen"))("a key that cannot be used is refused with the reason", async () => {
  const other = makeKey("", "ecdsa");
  await expect(loadSigner(`${other}.missing`)).rejects.toThrow(/cannot use the key .*no such file/);
  writeFileSync(other, "a letter");
  await expect(loadSigner(other)).rejects.toThrow("it is not an OpenSSH key");
});

describe("the default key", () => {
  test.runIf(has("ssh-keygen"))(
    "is made once, for the user alone, with a message, and OpenSSH can use it",
    async () => {
      const [home, messages] = [scratch(), []];
      vi.stubEnv("XDG_CONFIG_HOME", home);
      const load = () => loadSigner(undefined, (message) => messages.push(message));
      const [made, again, key] = [await load(), await load(), join(home, "boxcert", "id_ed25519")];
      expect(messages).toEqual([
        `made a new signing key, readable by you alone: ${key} (${made.fingerprint})`,
      ]);
      expect(again.fingerprint).toBe(made.fingerprint);
      expect([key, join(home, "boxcert")].map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o700]);
      expect(readdirSync(join(home, "boxcert"))).toEqual(["id_ed25519", "id_ed25519.pub"]);
      expect(sshKeygen(["-y", "-f", key])).toContain(made.publicKey);
      expect(opensshAccepts(key, await made.sign(good))).toBe(true);
    },
  );

  test("goes under the home folder if XDG_CONFIG_HOME is not absolute", async () => {
    const home = scratch();
    vi.stubEnv("HOME", home);
    vi.stubEnv("XDG_CONFIG_HOME", "");
    await loadSigner(undefined);
    expect(existsSync(join(home, ".config", "boxcert", "id_ed25519"))).toBe(true);
  });

  test("points to --key if it cannot be made", async () => {
    vi.stubEnv("XDG_CONFIG_HOME", scratch({ boxcert: "a file in the way" }));
    await expect(loadSigner(undefined)).rejects.toThrow(/cannot make a signing key .* name one with --key/);
  });
});

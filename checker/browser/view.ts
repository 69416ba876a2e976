import { counted } from "../output/numbers.js";
import { printable } from "../output/printable.js";
import { describeMethods, describeSigner, describeSize, type Verdict } from "../output/verdict.js";
import type { Progress } from "../progress.js";
import { root } from "./chosen.js";

export const byId = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;

/** Strings among the children become text, never markup. */
function element(
  tag: string,
  className: string,
  ...children: (Node | string | false | undefined)[]
): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  for (const child of children) if (child) made.append(typeof child === "string" ? printable(child) : child);
  return made;
}

const nameOf = (file: string): string =>
  file === root ? "the chosen files" : file.slice(root.length + 1) || file;
const badge = (status: string, text = status): HTMLElement => element("span", `badge ${status}`, text);
/** A message may start with a path. */
const withoutRoot = (text: string): string => text.replace(RegExp(`^${root}/`), "");

const conclusions = {
  error: "Something could not be checked.",
  rejected: "Something was rejected, and establishes nothing.",
  partial: "Some proof is not finished, and establishes nothing.",
  verified: "Every certificate is verified. Now hold each statement against the paper.",
} as const;

function card(verdict: Verdict): HTMLElement {
  const { file, status, message, statement, signer, sha256, warnings = [] } = verdict;
  const facts = [
    [describeSize(verdict), describeMethods(verdict)].filter(Boolean).join("; "),
    signer === null
      ? "no signature was given with it"
      : signer && describeSigner(signer, "give a list of allowed signers"),
    sha256 && `SHA-256 ${sha256}`,
  ];
  const lines = statement?.map((line) => element("li", "", line));
  const made = element(
    "section",
    "",
    element("h2", "", badge(status), element("span", "file", nameOf(file))),
    message && element("p", "message", withoutRoot(message)),
    ...warnings.map((warning) => element("p", "notice", `Warning: ${withoutRoot(warning)}.`)),
    lines && element("ul", "statement", ...lines),
    ...facts.map((fact) => fact && element("p", "quiet", fact)),
  );
  made.dataset.status = status;
  return made;
}

/** The results of one run, which replace those of the last. */
export class View {
  private readonly summary = byId("summary");
  private readonly bar = byId<HTMLProgressElement>("bar");
  private warnings = 0;

  constructor() {
    for (const id of ["warnings", "verdicts"]) byId(id).replaceChildren();
    byId("outcome").hidden = false;
    this.bar.hidden = false;
    this.bar.removeAttribute("value");
    this.say("working", "Reading the files…");
  }

  onProgress({ done, certificates, killed, fraction }: Progress): void {
    this.bar.value = fraction;
    this.say(
      "working",
      `Replaying: ${done} of ${certificates} certificates done, ${killed.toLocaleString("en-US")} leaves…`,
    );
  }

  onVerdict(verdict: Verdict): void {
    this.warnings += verdict.warnings?.length ?? 0;
    byId("verdicts").append(card(verdict));
  }

  onWarning(file: string, warning: string): void {
    this.warnings++;
    byId("warnings").append(element("p", "notice", `Warning: ${nameOf(file)}: ${warning}.`));
  }

  finish(verdicts: readonly Verdict[]): void {
    const statuses = Object.keys(conclusions) as Verdict["status"][];
    const countOf = (wanted: string) => verdicts.filter(({ status }) => status === wanted).length;
    const met = statuses.filter(countOf);
    if (met.length === 0) return this.fail("no file was given");
    const badges = met.map((status) => badge(status, `${countOf(status)} ${status}`));
    if (this.warnings > 0) badges.push(badge("warning", counted(this.warnings, "warning")));
    this.say(met[0], conclusions[met[0]] + (this.warnings > 0 ? " Read the warnings." : ""), ...badges);
  }

  fail(reason: string): void {
    this.say("error", `Nothing was checked: ${reason}`, badge("error"));
  }

  private say(status: string, text: string, ...badges: HTMLElement[]): void {
    this.summary.dataset.status = status;
    this.summary.replaceChildren(...badges, element("span", "", text));
    this.bar.hidden = status !== "working";
  }
}

import { InputError, messageOf } from "../../../checker/api/errors.js";
import { allSteps } from "../../../checker/api/steps.js";
import { Domain } from "../../../checker/api/trees.js";
import { checkWritable } from "../../io/writable.js";
import type { Subject } from "../../steps/subject.js";
import { encodeInSteps, encodeProof } from "../../write/certificate.js";
import { writeSigned, type Signer } from "../../write/signing/sign.js";
import { Checkpoint } from "./checkpoint.js";
import { isForeign, readEarlier, type Earlier } from "./earlier.js";
import { proved, refuted, undecided, unsettled, withNote, type Findings } from "./findings.js";
import { Forest } from "./forest.js";
import { EdgeWork, leavesIn } from "./in-steps.js";
import { isUpToDate, keep, keepSteps } from "./keep.js";
import { toMilliseconds, type ProofResult } from "./result.js";
import { resume, type Start } from "./resume.js";
import { searchDomain, type Ending } from "./search-domain.js";
import type { Session } from "./session.js";

export interface Problem {
  readonly file: string;
  readonly domain: Subject;
  /** Where its certificate goes. */
  readonly certificate: string;
  /** A certificate to continue from, other than that one. */
  readonly continues?: string;
}

/** Sampling for a tight place costs time in proportion to the tape, which a quick proof should not pay. */
const secondsBeforeSteps = ({ statement }: Domain) => 0.25 + statement.nodes.length / 400;

/** With `edges`, it stops as soon as the lemma is seen to need steps, and is then `stalled`. */
async function search(file: string, start: Start, session: Session, edges?: EdgeWork): Promise<Ending> {
  const { domain, forest, checkpoint } = start;
  const pause = new AbortController();
  const ending = await searchDomain({
    ...session,
    signal: AbortSignal.any([pause.signal, ...(session.signal ? [session.signal] : [])]),
    stopsAtCritical: edges !== undefined,
    domain,
    forest,
    skipsReplay: session.searchOnly,
    onSubtree: (key, tree) => checkpoint.add(key, tree),
    onTick: (backend, seconds) => {
      if (forest.open > 0 && seconds > secondsBeforeSteps(domain) && edges?.overview.seemsTight)
        pause.abort();
      const { volumeDone: volume, leaves, open, unreplayedLeaves: unreplayed } = forest;
      session.onProgress?.({
        file,
        volume,
        leaves,
        open,
        unreplayed,
        seconds: toMilliseconds(seconds),
        backend,
      });
    },
  });
  return ending.reason === "interrupted" && !session.signal?.aborted
    ? { ...ending, reason: "stalled" }
    : ending;
}

async function write(certificate: string, text: string, signer: Signer): Promise<void> {
  try {
    await writeSigned(certificate, text, signer);
  } catch (cause) {
    throw new InputError({
      message: `${messageOf(cause)}\nthe same command resumes from what could be saved`,
    });
  }
}

/** Undefined if the edges yield neither a counterexample nor a proof. */
async function settleEdges(
  { domain, certificate }: Problem,
  edges: EdgeWork,
  signer?: Signer,
): Promise<Findings | undefined> {
  const { point, proof } = await edges.settle();
  if (point) return refuted(domain, point);
  if (!proof) return undefined;
  if (!signer)
    return {
      status: "undecided",
      message: "it has a proof in steps; run the same command without --search-only",
    };
  await write(certificate, encodeInSteps(domain.statement, proof.outline, proof.goals), signer);
  return {
    status: "proved",
    leaves: leavesIn(proof),
    steps: [...allSteps(proof.outline.steps)].length,
    certificate,
  };
}

/** For a run that ends without a certificate. */
function keepInCheckpoint(findings: Findings, { checkpoint }: Start, why?: string): Findings {
  checkpoint.write();
  if (checkpoint.failure !== undefined)
    throw new InputError({ message: `cannot write ${checkpoint.file}: ${checkpoint.failure}` });
  const notes = [why, checkpoint.exists && `the work is kept in ${checkpoint.file}`].filter(Boolean);
  return notes.length > 0 ? withNote(findings, notes.join("; ")) : findings;
}

async function conclude(
  { certificate }: Problem,
  start: Start,
  { reason, point }: Ending,
  onDisk: Earlier | undefined,
  signer: Signer | undefined,
): Promise<Findings> {
  const { domain, forest, checkpoint } = start;
  if (point) {
    checkpoint.remove();
    return refuted(domain, point);
  }
  const findings = reason === "proved" ? proved(domain, forest) : undecided(domain, forest, reason);
  if (!signer) return keepInCheckpoint(findings, start);
  if (reason !== "proved" && onDisk?.isComplete)
    return keepInCheckpoint(findings, start, `${certificate} has no open leaves, and is left as it is`);
  if (reason !== "proved" && isForeign(certificate))
    return keepInCheckpoint(findings, start, `${certificate} is of another format, and is left as it is`);
  // Only a partial certificate may rest on this key's earlier word.
  if (reason !== "proved" && (!forest.isVouchedFor || forest.open === 0))
    return keepInCheckpoint(findings, start, "no certificate is written before all its leaves are replayed");

  const kept =
    onDisk !== undefined && onDisk === start.base && isUpToDate(onDisk, domain.statement, [forest]);
  if (kept) await keep(certificate, onDisk, signer);
  else await write(certificate, encodeProof(domain, [...forest.nodes()]), signer);
  checkpoint.remove();
  return { ...findings, certificate, ...(kept && { kept }) };
}

async function attemptProof(problem: Problem, session: Session): Promise<Findings> {
  const { file, domain, certificate, continues } = problem;
  const { fresh, searchOnly, onMessage } = session;
  // Neither a bad key nor a bad folder must come to light only after hours of search.
  const signer = searchOnly ? undefined : await session.signer();
  const onDisk = await readEarlier(certificate);
  // A complete certificate may be replayed in a folder that is read-only.
  if (!onDisk?.isComplete) checkWritable(certificate);
  const continued = continues && continues !== certificate ? await readEarlier(continues) : onDisk;
  const inSteps = { statement: domain.statement, source: continues ?? certificate, certificate };
  const keptSteps = fresh ? undefined : await keepSteps(inSteps, continued, signer, session);
  if (keptSteps) return keptSteps;
  const edges = new EdgeWork(domain.statement, session);
  if (!(domain instanceof Domain)) {
    const findings = (await settleEdges(problem, edges, signer)) ?? unsettled(edges.overview, edges.reason);
    return { ...findings, backend: edges.backend, seconds: toMilliseconds(edges.seconds) };
  }

  const checkpoint = new Checkpoint(`${certificate}.checkpoint`, domain, onMessage);
  const start: Start = fresh
    ? { domain, forest: new Forest(), checkpoint }
    : await resume(checkpoint, [onDisk, continued], signer?.fingerprint);
  if (onDisk?.isComplete && start.base !== onDisk) checkWritable(certificate);
  if (!start.forest.isReplayed && !start.base?.isComplete)
    onMessage?.(`${file}: resuming the work of an earlier run`);

  try {
    let ending = await search(file, start, session, edges);
    edges.seconds = ending.seconds;
    if (ending.reason === "stalled") {
      const settled = await settleEdges(problem, edges, signer);
      if (settled && settled.status !== "undecided") checkpoint.remove();
      if (settled) return { ...settled, backend: ending.backend, seconds: toMilliseconds(edges.seconds) };
      ending = await search(file, start, { ...session, timeLimit: edges.secondsLeft });
      edges.seconds += ending.seconds;
    }
    const findings = await conclude(problem, start, ending, onDisk, signer);
    return { ...findings, backend: ending.backend, seconds: toMilliseconds(edges.seconds) };
  } finally {
    checkpoint.write();
  }
}

/** Searches, signs and writes one proof. Whatever goes wrong is a result with the status `error`. */
export async function proveOne(problem: Problem, session: Session): Promise<ProofResult> {
  try {
    return { file: problem.file, ...(await attemptProof(problem, session)) };
  } catch (cause) {
    return { file: problem.file, status: "error", message: messageOf(cause) };
  }
}

// Kernel code: the addresses of what `layout.ts` describes.
import { Batch, Bits, CaseEntry, Finding, Lemma, Note, Row, Side } from "./layout.js";

declare function readWord(address: number): number;

/** For whole numbers below 2^20. The half makes up for a shader's inexact division. */
export function quotient(dividend: number, divisor: number): number {
  return Math.floor((dividend + 0.5) / divisor);
}

export function rowOf(box: number): number {
  return Batch.rows + box * readWord(Batch.rowSize);
}

export function lemmaOf(box: number): number {
  return readWord(rowOf(box) + Row.lemma);
}

export function endsOf(box: number): number {
  return rowOf(box) + Row.mask + readWord(Batch.maskWords);
}

export function resultOf(box: number): number {
  return readWord(Batch.results) + box * readWord(Batch.resultSize);
}

export function noteOf(box: number): number {
  return readWord(Batch.notes) + box * readWord(Batch.noteSize);
}

export function sideOf(box: number, variable: number): number {
  return noteOf(box) + Note.sides + variable * Side.size;
}

export function findingOf(box: number, index: number): number {
  return sideOf(box, readWord(Batch.variables)) + index * Finding.size;
}

export function entryOf(lemma: number, index: number): number {
  return lemma + Lemma.entries + index * CaseEntry.size;
}

export function hasCase(mask: number, index: number): number {
  const word = quotient(index, Bits.perWord);
  return (readWord(mask + word) >> (index - word * Bits.perWord)) & 1;
}

export function hasVariable(bits: number, variable: number): number {
  return (bits >> Math.min(variable, Bits.lastVariable)) & 1;
}

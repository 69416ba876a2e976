// Kernel code: gpu.js reads the text of these functions. They may use only numbers, enums and each other.
import { Instruction } from "../../../numbers/operations/gpu/recording.js";
import { Register, Word } from "./layout.js";

declare function readWord(address: number): number;
declare function readRegister(register: number): number;
declare function writeRegister(register: number, value: number): void;

/** Runs the program between two addresses, and gives 1 if it got to the end: llvmpipe cuts long loops short. */
export function run(start: number, end: number): number {
  let at = start;
  while (at < end) {
    const action = readWord(at + Word.action);
    const factors = readWord(at + Word.factors);
    const instruction = action & 15;
    let value = readWord(at + Word.third);
    if (instruction < Instruction.constant) {
      const a = readRegister(factors & (Register.count - 1));
      const b = readRegister(factors >> 12);
      const c = readRegister(value);
      if (instruction === Instruction.add) value = c + a * b;
      else if (instruction === Instruction.subtract) value = c - a * b;
      else if (instruction === Instruction.addSize) value = c + Math.abs(a * b);
      else if (instruction === Instruction.least) value = Math.min(c, a * b);
      else if (instruction === Instruction.most) value = Math.max(c, a * b);
      else if (instruction === Instruction.choose) value = a > 0 ? b : c;
      else if (instruction === Instruction.divide) value = a / b;
      else if (instruction === Instruction.sqrt) value = Math.sqrt(a);
      else if (instruction === Instruction.floor) value = Math.floor(a);
      else if (instruction === Instruction.exp) value = Math.exp(a);
      else value = Math.log(a);
    }
    writeRegister(action >> 4, value);
    at += Word.size;
  }
  return at < end ? 0 : 1;
}

import { Option, type Command } from "commander";
import { backendChoices } from "../run/devices/choose.js";
import { positiveInteger, positiveNumber } from "./run.js";

export const backendOption = (): Option =>
  new Option("--backend <name>", "auto: a hardware GPU if there is one; gpu: WebGPU, in software too")
    .choices(backendChoices)
    .default("auto");

export const deviceOption = (): Option =>
  new Option("--device <which>", "the GPU to use: a number or part of a name from 'boxcert devices'");

export const jobsOption = (): Option =>
  new Option("--jobs <n>", "threads to use (default: all cores)").argParser(positiveInteger);

/** The options of every command that searches and signs. */
export const withSearchOptions = (command: Command): Command =>
  command
    .option("--out <dir>", "folder for the certificates (default: beside each input)")
    .addOption(backendOption())
    .addOption(deviceOption())
    .option("--key <file>", "OpenSSH key to sign with (default: your own, made on first use)")
    .option("--time-limit <seconds>", "for each lemma", positiveNumber)
    .addOption(jobsOption())
    .option("--json", "print one JSON line for each input");

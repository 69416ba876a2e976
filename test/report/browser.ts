import { chromium } from "playwright-core";
import { findProgram } from "../support/tools.js";

export const chromiumPath = findProgram("chromium", "chromium-browser", "google-chrome");

export const launch = () => chromium.launch({ executablePath: chromiumPath });

export const nextFrames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

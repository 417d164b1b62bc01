// Chromium and Firefox, which Puppeteer drives. Neither is let out on the network.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";

/** A program that is named in a variable of the environment, or else is on the PATH. */
export function find(variable, ...names) {
  const folders = process.env.PATH.split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env[variable] ?? paths.find(existsSync);
  assert(path, `put ${names[0]} on the PATH, or name it in ${variable}`);
  return path;
}

export const chromium = () =>
  launch({
    executablePath: find("CHROMIUM", "chromium"),
    pipe: true,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-gpu",
      "--disable-quic",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      // It does not start as root with its sandbox.
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  });

export const firefox = () =>
  launch({
    browser: "firefox",
    executablePath: find("FIREFOX", "firefox-esr", "firefox"),
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "datareporting.healthreport.uploadEnabled": false,
      "toolkit.telemetry.enabled": false,
      "dom.push.connection.enabled": false,
      // Starting a spare process for each page that loads only takes time.
      "dom.ipc.processPrelaunch.enabled": false,
    },
  });

async function launch(options) {
  const browser = await puppeteer.launch({ ...options, timeout: 0 });
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.stack ?? error.message));
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  return {
    goto: (address) => page.goto(address),
    reload: () => page.reload(),
    evaluate: (code, ...args) => page.evaluate(code, ...args),
    resize: (width, height, deviceScaleFactor) =>
      page.setViewport({ width, height, deviceScaleFactor }),
    async chord(keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    moveMouse: (x, y) => page.mouse.move(x, y),
    setMouseDown: (isDown) => (isDown ? page.mouse.down() : page.mouse.up()),
    upload: async (selector, path) => (await page.$(selector)).uploadFile(path),
    takeTrouble: async () => trouble.splice(0),
    close: () => browser.close(),
    /** Puppeteer's own page, for what not every browser can be made to do. */
    page,
  };
}

// WebKitGTK, which has Safari's engine. It speaks only classic WebDriver, and needs a display.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import { find } from "./puppeteer.js";

/** WebDriver's codes for the keys that are not characters. */
const KEYS = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE006",
  Shift: "\uE008",
  Control: "\uE009",
  Escape: "\uE00C",
  End: "\uE010",
  Home: "\uE011",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
  Delete: "\uE017",
};

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function webkit() {
  const port = await freePort();
  const driver = spawn(find("WEBKIT_DRIVER", "WebKitWebDriver"), [`--port=${port}`], {
    stdio: "ignore",
    // Drawing by the processor is quicker than a simulated graphics card.
    env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1" },
  });
  process.on("exit", () => driver.kill());
  let base = `http://127.0.0.1:${port}`;
  while (!(await fetch(`${base}/status`).catch(() => false))) {
    assert.equal(driver.exitCode, null, "WebKitWebDriver has ended");
    await pause(50);
  }

  async function send(path, body = {}, method = "POST") {
    const response = await fetch(base + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    assert(response.ok, `${path}: ${value?.error}: ${value?.message}`);
    return value;
  }
  base += `/session/${(await send("/session", { capabilities: {} })).sessionId}`;

  const evaluate = (code, ...args) =>
    send("/execute/sync", { script: `return (${code})(...arguments)`, args });
  const act = (type, ...actions) => send("/actions", { actions: [{ type, id: type, actions }] });
  const keys = (type, names) => names.map((name) => ({ type, value: KEYS[name] ?? name }));
  const watch = () =>
    evaluate(() => {
      window.trouble ??= [];
      console.error = (...parts) => window.trouble.push(parts.join(" "));
      window.onerror = window.onunhandledrejection = console.error;
    });

  return {
    goto: (url) => send("/url", { url }).then(watch),
    reload: () => send("/refresh").then(watch),
    evaluate,
    async resize(width, height) {
      const frame = await evaluate(() => outerHeight - innerHeight);
      await send("/window/rect", { width, height: height + frame });
    },
    chord: (names) => act("key", ...keys("keyDown", names), ...keys("keyUp", names.toReversed())),
    moveMouse: (x, y) => act("pointer", { type: "pointerMove", x, y, duration: 0 }),
    setMouseDown: (isDown) =>
      act("pointer", { type: isDown ? "pointerDown" : "pointerUp", button: 0 }),
    async upload(selector, text) {
      const element = await send("/element", { using: "css selector", value: selector });
      await send(`/element/${Object.values(element)[0]}/value`, { text });
    },
    takeTrouble: () => evaluate(() => window.trouble?.splice(0) ?? []),
    close: () => send("", {}, "DELETE").finally(() => driver.kill()),
  };
}

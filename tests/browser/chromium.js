/* Drives Chromium through its DevTools pipe, so that the test needs no package. */
"use strict";
const { spawn } = require("child_process");
const { once } = require("events");
const path = require("path");

/** @returns {Promise<{send: Function, run: Function, load: Function, errors: string[], close: Function}>} */
async function openPage(browser, file) {
  const flags = ["--headless", "--remote-debugging-pipe", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--window-size=1280,800",
    "--no-first-run", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync",
    `--user-data-dir=${path.join(path.dirname(file), "profile")}`, ...(process.getuid() === 0 ? ["--no-sandbox"] : [])];
  const child = spawn(browser, flags, { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"], timeout: 300000 });
  const waiting = new Map();
  const errors = [];
  let received = "";
  let sessionId;
  child.stdio[4].setEncoding("utf8").on("data", (chunk) => {
    const messages = (received + chunk).split("\0");
    received = messages.pop();
    for (const message of messages.map((text) => JSON.parse(text))) {
      if (message.method === "Runtime.exceptionThrown" || message.error) {
        errors.push(JSON.stringify(message));
      }
      (waiting.get(message.id || message.method) || (() => {}))(message.result);
    }
  });
  const expect = (key) => new Promise((resolve) => waiting.set(key, resolve));
  const send = (method, params = {}) => {
    const id = waiting.size + 1;
    child.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    return expect(id);
  };
  const { targetId } = await send("Target.createTarget", { url: "about:blank" });
  ({ sessionId } = await send("Target.attachToTarget", { targetId, flatten: true }));
  await send("Runtime.enable");
  await send("Page.enable");
  const load = (name) => Promise.all([expect("Page.loadEventFired"), send("Page.navigate", { url: `file://${path.resolve(path.dirname(file), name)}` })]);
  await load(file);

  /** Evaluates an expression once the next frame is drawn. */
  const run = async (code) => {
    const expression = `new Promise((done) => requestAnimationFrame(() => setTimeout(done))).then(() => ${code})`;
    return (await send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true })).result.value;
  };
  const close = () => {
    sessionId = undefined;
    send("Browser.close");
    return once(child, "exit");
  };
  return { send, run, load, errors, close };
}

module.exports = { openPage };

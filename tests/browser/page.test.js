/* usage: node page.test.js BROWSER PAGE, where test-page made the page. */
"use strict";
const assert = require("assert");
const { openPage } = require("./chromium");

const SELECTED = "[...document.querySelectorAll('[aria-selected]')].map((row) => row.textContent).join()";
const LABELS = "[...document.querySelectorAll('#overlay text')].map((text) => text.textContent)";
const FIRST_LABEL_AT = "document.querySelector('#overlay text').getAttribute('x')";

async function testPage({ send, run, errors }) {
  const mouse = (type, x, y, more) => send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1, ...more });
  const touch = (type, ...xs) => send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x, id) => ({ x, y: 400, id })) });
  const clickRow = (words) => run(`[...document.querySelectorAll('tr')].find((row) => row.textContent.includes('${words}')).click()`);
  const picture = async () => {
    await run("0");
    return (await send("Page.captureScreenshot", { clip: { x: 0, y: 60, width: 700, height: 560, scale: 1 } })).data;
  };
  const changes = async (what, observe, action) => {
    const before = await observe();
    await action();
    assert.notStrictEqual(await observe(), before, what);
  };
  const labelPlace = () => run(FIRST_LABEL_AT);

  assert.strictEqual(await run("document.title"), "15 bodies in 4 files");
  assert.ok((await run("document.querySelector('table').textContent")).includes("<script>document.title"), "a layer stays text");

  await clickRow("1200");
  assert.deepStrictEqual(await run(LABELS), ["1200", "700", "25"]);
  await clickRow("rectangular pocket");
  assert.deepStrictEqual(await run(LABELS), ["length 30", "width 18", "depth 8"]);

  await clickRow("sphere");
  await run("document.querySelector('[aria-selected]').dispatchEvent(new MouseEvent('dblclick', { bubbles: true }))");
  await clickRow("1200");
  const [x, y] = await run("(({ left, top, width, height }) => [left + width / 2, top + height / 2])(document.querySelector('canvas').getBoundingClientRect())");
  await mouse("mousePressed", x, y);
  await mouse("mouseReleased", x, y);
  assert.match(await run(SELECTED), /sphere/, "a click on the model selects its row");
  assert.deepStrictEqual(await run(LABELS), ["SR90"]);

  await changes("a drag turns the model", picture, async () => {
    await mouse("mousePressed", x, y);
    await mouse("mouseMoved", x + 60, y + 20, { buttons: 1 });
    await mouse("mouseReleased", x + 60, y + 20);
  });
  assert.match(await run(SELECTED), /sphere/, "a drag is no click");
  await changes("the wheel zooms", labelPlace, () => mouse("mouseWheel", x, y, { button: "none", deltaX: 0, deltaY: 300 }));
  await changes("a pinch zooms", labelPlace, async () => {
    await touch("touchStart", 300, 400);
    await touch("touchMove", 320, 370);
    await touch("touchEnd");
  });
  await changes("the edges switch off", picture, () => run("document.getElementById('edges').click()"));
  await changes("one colour", picture, () => run("document.getElementById('by-type').click()"));
  assert.deepStrictEqual(errors, []);
}

process.exitCode = 1; // until the end is reached
openPage(process.argv[2], process.argv[3]).then(async (page) => {
  try {
    await testPage(page);
    process.exitCode = 0;
  } catch (error) {
    console.error(error);
  }
  await page.close();
});

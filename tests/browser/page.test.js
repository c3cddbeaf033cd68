/* usage: node page.test.js BROWSER PAGE, where test-page made the page and those beside it. */
"use strict";
const assert = require("assert");
const { openPage } = require("./chromium");

const SELECTED = "[...document.querySelectorAll('[aria-selected]')].map((row) => row.textContent).join()";
const LABELS = "[...document.querySelectorAll('#overlay text')].map((text) => text.textContent)";
const FIRST_LABEL_AT = "document.querySelector('#overlay text').getAttribute('x')";

const TITLES = "[...document.querySelectorAll('td.title')].map((cell) => cell.firstChild.nextSibling.textContent)";
const HEADINGS = "[...document.querySelectorAll('th')].map((cell) => cell.textContent)";

/** @param {string} words @returns {string} code that clicks the first row that holds them */
const rowClick = (words) => `[...document.querySelectorAll('tr')].find((row) => row.textContent.includes('${words}')).click()`;
/** @param {string} words @returns {string} code that clicks that button */
const buttonClick = (words) => `[...document.querySelectorAll('button')].find((button) => button.textContent === '${words}').click()`;
/** @param {string} words @returns {string} code that types them into the filter */
const filtering = (words) => `Object.assign(document.getElementById('filter'), { value: '${words}' }).dispatchEvent(new Event('input'))`;

/** Runs in the page. @returns {Promise<number>} how many pixels of the model's next frame are the red of a fault */
function countRedPixels() {
  dispatchEvent(new Event("resize"));
  return new Promise((done) => requestAnimationFrame(() => {
    const model = document.getElementById("model");
    const copy = new OffscreenCanvas(model.width, model.height).getContext("2d");
    copy.drawImage(model, 0, 0);
    const { data } = copy.getImageData(0, 0, model.width, model.height);
    done(data.filter((red, i) => i % 4 === 0 && red > 100 && red > 3 * data[i + 1]).length);
  }));
}

/** @param {Object} page from openPage */
async function testModel({ send, run }) {
  const mouse = (type, x, y, more) => send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1, ...more });
  const touch = (type, ...xs) => send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x, id) => ({ x, y: 400, id })) });
  const clickRow = (words) => run(rowClick(words));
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
  assert.deepStrictEqual(await run(LABELS), ["30 long", "18 wide", "8 deep"]);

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
  await changes("one colour", picture, () => run("document.getElementById('coloured').click()"));
}

/** @param {Object} page from openPage */
async function testFeatures({ send, run, load }) {
  await load("plate.html");
  assert.deepStrictEqual(await run(HEADINGS), ["#", "Part", "Size"], "no column is empty");
  assert.deepStrictEqual(await run(TITLES), ["rectangular bar 60 x 20, 120 long"]);
  assert.strictEqual(await run(`(${countRedPixels})()`), 0);
  for (const [view, labels] of [["Front", ["30 long", "8 deep"]], ["Side", ["18 wide", "8 deep"]], ["Top", ["30 long", "18 wide"]]]) {
    await run(`${rowClick("rectangular pocket")}, ${buttonClick(view)}`);
    assert.deepStrictEqual(await run(LABELS), labels, `a size that is seen end on from the ${view} is left out`);
  }
  const [x, y] = await run("(({ x, y, width }) => [x + width / 2, y])(document.querySelector('#overlay line').getBoundingClientRect())");
  await run(rowClick("thru"));
  for (const type of ["mousePressed", "mouseReleased"]) {
    await send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1 });
  }
  assert.match(await run(SELECTED), /^rectangular pocket/, "a click on a face selects its feature");

  await load("unexplained.html");
  assert.ok(await run(`(${countRedPixels})()`) > 1000, "unexplained faces are red");
  await run(rowClick("unexplained face"));
  assert.strictEqual(await run(`(${countRedPixels})()`), 0, "and are selected by their row");
}

/** @param {Object} page from openPage */
async function testTable({ run, load }) {
  const firstSize = "document.querySelector('td.size').textContent";
  const count = "document.getElementById('count').textContent";
  await load("many.html");
  assert.strictEqual(await run(count), "1 to 100 of 620");
  await run(buttonClick("Next"));
  assert.strictEqual(await run(firstSize), "101 x 101");
  await run(`${buttonClick("Size")}, ${buttonClick("Size")}`);
  assert.strictEqual(await run(firstSize), "620 x 620");
  await run(filtering("DIA 51"));
  assert.strictEqual(await run(count), "11 of 620");
  assert.deepStrictEqual((await run(TITLES)).slice(-2), ["circle dia 510", "circle dia 51"]);
}

/** @param {Object} page from openPage */
async function testFlatParts({ run, load }) {
  await load("flat.html");
  await run(rowClick("4 x circle dia 6.6"));
  assert.deepStrictEqual(await run(LABELS), ["dia 6.6"]);
  const { width, height } = await run("document.querySelector('#overlay path').getBoundingClientRect().toJSON()");
  assert.ok(Math.abs(width / height - (96 + 6.6) / (56 + 6.6)) < 0.03, "all four holes are marked, seen from the top");
  assert.strictEqual(await run("document.querySelectorAll('#overlay circle').length"), 1);
  assert.ok(await run(`(${countRedPixels})()`) > 100, "open curves are red");
  await run(rowClick("gap"));
  assert.deepStrictEqual(await run(LABELS), ["gap 0.5 wide"]);
  await run(filtering("rectangle"));
  assert.strictEqual(await run(`(${countRedPixels})()`), 0, "the filter hides what it does not list");
}

process.exitCode = 1; // until the end is reached
openPage(process.argv[2], process.argv[3]).then(async (page) => {
  try {
    for (const test of [testModel, testFeatures, testTable, testFlatParts]) {
      await test(page);
    }
    assert.deepStrictEqual(page.errors, []);
    process.exitCode = 0;
  } catch (error) {
    console.error(error);
  }
  await page.close();
});

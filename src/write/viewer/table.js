/* The table of bodies and features. Text from the drawing only ever goes into textContent. */
/* global TYPE_COLOURS */
/* exported buildTable */

function addChild(parent, name, text = "") {
  const child = parent.appendChild(document.createElement(name));
  child.textContent = text;
  return child;
}

/** @param {Object<string, string>} shown @returns {string} */
function sizesText(shown) {
  return Object.entries(shown).map(([key, text]) => `${key.replace(/_/g, " ")}\u00a0${text}`).join(", ");
}

function fillBodyRow(row, body) {
  addChild(row, "td", body.number);
  const type = addChild(row, "td");
  Object.assign(addChild(type, "span"), { className: "swatch" }).style.background = TYPE_COLOURS[body.type];
  type.append(body.type);
  addChild(addChild(row, "td", `${sizesText(body.shown[0])}\u00a0${body.units || ""}`), "small", body.reason);
  addChild(addChild(row, "td", body.layer || body.name), "small", body.block);
}

function fillFeatureRow(row, feature, shown) {
  row.className = "feature";
  addChild(row, "td");
  addChild(row, "td", feature.pattern.replace(/_/g, " "));
  addChild(addChild(row, "td", sizesText(shown)), "small", feature.style === "plain" ? "" : feature.style);
  addChild(row, "td");
}

/**
 * @param {HTMLElement} parent
 * @param {function({body: number, feature: number}): void} onChoice
 * @returns {function({body: number, feature: number}): void} marks a row as the selected one
 */
function buildTable(parent, bodies, onChoice) {
  const rows = new Map();
  const addRow = (body, feature) => {
    const row = Object.assign(addChild(parent, "tr"), { tabIndex: 0 });
    row.addEventListener("click", () => onChoice({ body, feature }));
    row.addEventListener("keydown", (event) => event.key === "Enter" && onChoice({ body, feature }));
    rows.set(`${body} ${feature}`, row);
    return row;
  };
  const hasManyFiles = bodies.some((body) => body.file !== bodies[0].file);
  for (const body of bodies) {
    if (hasManyFiles && body.index === 1) {
      addChild(Object.assign(addChild(parent, "tr"), { className: "file" }), "td", body.file).colSpan = 4;
    }
    fillBodyRow(addRow(body.number, 0), body);
    (body.features || []).forEach((feature, i) => fillFeatureRow(addRow(body.number, i + 1), feature, body.shown[i + 1]));
  }
  let marked = null;
  return ({ body, feature }) => {
    if (marked) {
      marked.removeAttribute("aria-selected");
    }
    marked = rows.get(`${body} ${feature}`);
    if (marked) {
      marked.setAttribute("aria-selected", "true");
      marked.scrollIntoView({ block: "nearest" });
    }
  };
}

/* The table of bodies and their hole tables, a page at a time. Text from a file only ever goes into textContent. */
/* global UNEXPLAINED, NOTHING, colourOf */
/* exported Table */

const BODIES_TO_A_PAGE = 100;

/** @typedef {{heading: string, key: string, noteKey?: string, sortKey?: string}} Column the keys are a body's */
/** @type {Column[]} */
const COLUMNS = [
  { heading: "#", key: "number" },
  { heading: "Part", key: "title", noteKey: "note" },
  { heading: "Size", key: "size", sortKey: "longest" },
  { heading: "Name", key: "name", noteKey: "within" },
  { heading: "Layer", key: "layer" },
  { heading: "File", key: "path" },
];

/** @param {Element} parent @param {string} name @param {string|number} text @returns {HTMLElement} */
function addChild(parent, name, text = "") {
  const child = parent.appendChild(document.createElement(name));
  child.textContent = text;
  return child;
}

/** @param {HTMLElement} cell @param {Body} body @param {number} entry */
function addSwatch(cell, body, entry) {
  const swatch = Object.assign(document.createElement("span"), { className: entry === UNEXPLAINED ? "swatch striped" : "swatch" });
  swatch.style.backgroundColor = `#${colourOf(body, entry).toString(16).padStart(6, "0")}`;
  cell.prepend(swatch);
}

/** @param {Body} body @returns {string} for the row of its unexplained faces */
function unexplainedWords({ unexplained }) {
  return unexplained ? `${unexplained} unexplained face${unexplained === 1 ? "" : "s"}` : "";
}

/** @param {Body[]} bodies @param {string} key @returns {number[]} each body's place, where "M8" comes before "M10" */
function ranksBy(bodies, key) {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const values = bodies.map((body) => body[key] || "");
  if (values.some((value) => typeof value === "number")) {
    return values.map(Number);
  }
  const ranks = new Map([...new Set(values)].sort(compare).map((value, rank) => [value, rank]));
  return values.map((value) => ranks.get(value));
}

/** A block names a part that has no name. Where there are several files, `path` starts below their common folder.
 * @param {Body[]} bodies */
function nameBodies(bodies) {
  const files = [...new Set(bodies.map((body) => body.file))];
  let folder = files[0] || "";
  while (!files.every((file) => file.startsWith(folder)) || /[^/\\]$/.test(folder)) {
    folder = folder.slice(0, -1);
  }
  for (const body of bodies) {
    body.within = body.name && body.block && body.name !== body.block ? `in ${body.block}` : "";
    body.name = body.name || body.block;
    body.path = files.length > 1 ? body.file.slice(folder.length) : "";
  }
}

class Table {
  /** @param {Body[]} bodies @param {{chosen: function(Choice): void, filtered: function(Body[]): void}} listeners */
  constructor(bodies, listeners) {
    const element = (id) => document.getElementById(id);
    nameBodies(bodies);
    Object.assign(this, { bodies, listeners, sorted: bodies, listed: bodies, page: 0, choice: NOTHING, rows: new Map() });
    this.parts = Object.fromEntries(["headings", "rows", "filter", "count", "previous", "next", "list"].map((id) => [id, element(id)]));
    this.columns = COLUMNS.filter(({ key }) => bodies.some((body) => body[key]));
    for (const column of this.columns) {
      const heading = addChild(this.parts.headings, "th");
      addChild(heading, "button", column.heading).addEventListener("click", () => this.sortBy(column, heading));
    }
    this.parts.filter.addEventListener("input", () => {
      this.filter();
      listeners.filtered(this.listed);
    });
    this.parts.previous.addEventListener("click", () => this.showPage(this.page - 1));
    this.parts.next.addEventListener("click", () => this.showPage(this.page + 1));
    this.showPage(0);
  }

  /** A second click reverses the order. @param {Column} column @param {HTMLElement} heading */
  sortBy({ key, sortKey = key }, heading) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const ranks = ranksBy(this.bodies, sortKey);
    [...this.parts.headings.children].forEach((other) => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    this.sorted = [...this.bodies].sort((a, b) => sign * (ranks[a.number - 1] - ranks[b.number - 1]));
    this.filter();
  }

  /** Lists the bodies whose cells or callouts hold the filter's text. */
  filter() {
    const wanted = this.parts.filter.value.trim().toLowerCase();
    const keys = this.columns.slice(1).flatMap(({ key, noteKey }) => [key, noteKey]);
    const wordsOf = (body) => [...keys.map((key) => body[key]), ...body.entries.map(({ callout }) => callout), unexplainedWords(body)];
    this.listed = this.sorted.filter((body) => {
      body.words = body.words || wordsOf(body).join("\n").toLowerCase();
      return body.words.includes(wanted);
    });
    this.showPage(0);
  }

  /** @param {number} page from 0 */
  showPage(page) {
    const { rows, count, previous, next, list } = this.parts;
    const total = this.listed.length;
    const [start, end] = [page * BODIES_TO_A_PAGE, Math.min(total, (page + 1) * BODIES_TO_A_PAGE)];
    this.page = page;
    this.rows.clear();
    rows.replaceChildren();
    this.listed.slice(start, end).forEach((body) => this.addBody(body));
    count.textContent = total > BODIES_TO_A_PAGE ? `${start + 1} to ${end} of ${total}` : `${total} of ${this.bodies.length}`;
    Object.assign(previous, { hidden: total <= BODIES_TO_A_PAGE, disabled: start === 0 });
    Object.assign(next, { hidden: total <= BODIES_TO_A_PAGE, disabled: end === total });
    list.scrollTop = 0;
    this.markRow();
  }

  /** @param {Body} body @param {number} entry @returns {HTMLElement} */
  addRow(body, entry) {
    const row = Object.assign(addChild(this.parts.rows, "tr"), { tabIndex: 0, className: entry ? "entry" : "" });
    const choose = () => this.listeners.chosen({ body: body.number, entry, feature: 0 });
    row.addEventListener("click", choose);
    row.addEventListener("keydown", (event) => event.key === "Enter" && choose());
    this.rows.set(`${body.number} ${entry}`, row);
    return row;
  }

  /** @param {Body} body @param {number} entry @param {{callout: string, places: string[]}} words */
  addEntry(body, entry, { callout, places }) {
    const row = this.addRow(body, entry);
    addChild(row, "td");
    const cell = Object.assign(addChild(row, "td", callout), { colSpan: this.columns.length - 1 });
    addSwatch(cell, body, entry);
    addChild(cell, "small", places.join("\n").replace(/\(.*?\)/g, (point) => point.replace(/ /g, "\u00a0")));
  }

  /** @param {Body} body */
  addBody(body) {
    const row = this.addRow(body, 0);
    for (const { key, noteKey } of this.columns) {
      const cell = Object.assign(addChild(row, "td", body[key]), { className: key });
      if (body[noteKey]) {
        addChild(cell, "small", body[noteKey]);
      }
    }
    addSwatch(row.querySelector(".title"), body, 0);
    body.entries.forEach((words, i) => this.addEntry(body, i + 1, words));
    if (body.unexplained) {
      this.addEntry(body, UNEXPLAINED, { callout: unexplainedWords(body), places: [] });
    }
  }

  /** @returns {HTMLElement|undefined} the chosen row, if it is on this page */
  markRow() {
    const row = this.rows.get(`${this.choice.body} ${this.choice.entry}`);
    this.parts.rows.querySelectorAll("[aria-selected]").forEach((other) => other.removeAttribute("aria-selected"));
    row?.setAttribute("aria-selected", "true");
    return row;
  }

  /** Turns to its row. @param {Choice} choice */
  select(choice) {
    const page = Math.floor(this.listed.indexOf(this.bodies[choice.body - 1]) / BODIES_TO_A_PAGE);
    this.choice = choice;
    if (page >= 0 && page !== this.page) {
      this.showPage(page);
    }
    this.markRow()?.scrollIntoView({ block: "nearest" });
  }
}

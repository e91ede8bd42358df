"use strict";
// What the report and the App share. Only the drawings, which hold no user's text, enter as markup.

const data = JSON.parse(document.getElementById("data").textContent);
const [header, main, footer] = ["header", "main", "footer"].map((name) => document.querySelector(name));
const number = (n) => n.toLocaleString("en");
const plural = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;

// el makes an element such as "p.faint". Children that are empty are left out.
function el(name, ...children) {
  const [tag, ...classes] = name.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  element.append(...children.flat().filter(Boolean));
  return element;
}

// clamped is a line that may be cut short, with all of its text as a tooltip.
function clamped(name, ...children) {
  const element = el(`${name}.clamped`, ...children);
  element.title = element.textContent;
  return element.title ? element : null;
}

const tones = new Map([
  ["kept", "good"], ["yes", "found"], ["with neighbours", "found"], ["provisional", "near"], ["related", "near"],
  ["undecided", "unsure"], ["rejected", "bad"], ["no", "plain"], ["unknown", "unsure"], ["duplicate", "plain"],
  ["without neighbours", "plain"], ["invalid", "bad"],
]);

function pill(label, text = label, tag = "span") {
  const element = el(`${tag}.pill`, text);
  element.dataset.tone = tones.get(label) ?? "plain";
  return element;
}

// counts shows each group of counts in a row. makePill gets a count and its text.
function counts(view, makePill) {
  const order = [...tones.keys()];
  const groups = new Map();
  for (const count of view.counts ?? []) groups.set(count.group, [...(groups.get(count.group) ?? []), count]);
  return el("div.counts", [...groups].sort(([a], [b]) => !a - !b).map(([group, members]) => el("div.group", group,
    members.sort((a, b) => order.indexOf(a.label) - order.indexOf(b.label))
      .map((count) => makePill(count, `${number(count.count)} ${count.label}`)))));
}

// bars shows what each rule removed. makeLabel gets a rule's name.
function bars(view, makeLabel) {
  return el("div.bars", view.removed.flatMap((rule) => {
    const part = el("div");
    part.style.width = `${(100 * rule.count) / view.total}%`;
    return [makeLabel(rule.label), el("div.bar", part), el("span", number(rule.count))];
  }));
}

function figure(svg, smiles, caption) {
  const drawing = el("div.drawing");
  drawing.innerHTML = svg;
  drawing.setAttribute("role", "img");
  drawing.setAttribute("aria-label", `Structure of ${smiles}`);
  return el("figure", drawing, caption && clamped("figcaption.faint", caption));
}

function link(record) {
  if (!/^https?:\/\//i.test(record.url ?? "")) return record.id;
  return Object.assign(el("a", record.id || "record"),
    { href: record.url, target: "_blank", rel: "noopener noreferrer" });
}

const joined = (...parts) => parts.filter(Boolean).flatMap((part) => [" · ", part]).slice(1);
const details = (record) => clamped("p.faint.optional",
  joined(...Object.entries(record.details ?? {}).map(([name, value]) => value && `${name}: ${value}`)));

function evidence(record, ...before) {
  const how = record.differs ? `differs in ${record.differs.join(", ")}` : record.match;
  return [clamped("p.faint.evidence", ...before, joined(link(record), how, record.catalog)), details(record)];
}

// further gives each other catalog its lines, and one line to all the other ids of a catalog.
function further(v) {
  const byCatalog = Map.groupBy([v, ...v.also], (record) => record.catalog);
  return el("div.optional", [...byCatalog.values()].flatMap(([first, ...others]) => [
    ...(first === v ? [] : evidence(first, "also ")),
    others.length && clamped("p.faint.evidence", "also as ", joined(...others.map(link))),
  ]));
}

const verdictRow = (v) => el("li", el("div.verdict", v.question, pill(v.verdict)), evidence(v), v.also && further(v));

function neighborTile({ neighbor, svg, of }) {
  return el("article",
    el("div.heading", clamped("h3", link(neighbor) || "No id"), pill("", neighbor.similarity.toFixed(2))),
    svg && el("div.pictures", figure(svg, neighbor.listed)),
    clamped("p.smiles", neighbor.listed), clamped("p.faint", joined(neighbor.catalog, `near ${of}`)),
    details(neighbor));
}

function tileOf(tile) {
  if (tile.neighbor) return neighborTile(tile);
  const verdicts = tile.verdicts ?? [];
  const listed = verdicts.filter((v, i) => v.svg && verdicts.findIndex((w) => w.svg === v.svg) === i);
  const name = tile.id || tile.input || "(empty)";
  const isRenamed = tile.resolved && tile.resolved.toLowerCase() !== tile.input.toLowerCase();
  const takenFor = tile.resolved && [tile.id && tile.input, isRenamed && ` taken for ${tile.resolved}`];
  const hits = tile.hits === 0 ? "No neighbours were found." :
    tile.hits && plural(tile.hits, tile.outcome ? "suggestion" : "neighbour");
  return el(`article${listed.length ? ".pair" : ""}${tile.hits >= 0 ? ".query" : ""}`,
    el("div.heading", clamped("h3", name), (tile.outcome || tile.error) && pill(tile.outcome || "invalid")),
    clamped("p.faint", takenFor),
    tile.svg && el("div.pictures", figure(tile.svg, tile.smiles, listed.length && "asked for"),
      listed.map((v) => figure(v.svg, v.listed, `listed in ${v.catalog || v.question}`))),
    tile.smiles && !tile.svg && el("p.faint", "Not drawn here; try molsieve draw."),
    clamped("p.smiles.optional", tile.id && !tile.resolved ? tile.input : tile.resolved && tile.smiles),
    tile.error && el("p.error", tile.error), tile.warning && el("p.warning", tile.warning),
    clamped("p.faint", tile.reason), hits && el("p.faint", hits),
    verdicts.length && el("ul.verdicts", verdicts.map(verdictRow)));
}

const falseHits = (rate) => (rate > 0 ? `1 in ${number(Number((1 / rate).toPrecision(2)))}` : "none");
const extent = (catalog) => `${number(catalog.count)}${catalog.sample ? ", a sample" : ""}`;

const legend = "yes: listed, or a false hit at the catalog's rate. related: listed only in another form, such as " +
  "another isomer. no: absent from the catalogs consulted. unknown: absent, but no complete catalog could tell.";
const highlights = "Highlights mark where a listed molecule differs from the one asked for.";

// withCode sets what a note has between backticks as code.
const withCode = (note) => note.split("`").map((part, i) => (i % 2 ? el("code", part) : part));

// notesOf returns the page's caveats, and what a reader needs for the things that its tiles show.
function notesOf(view, tiles) {
  const verdicts = tiles.flatMap((tile) => tile.verdicts ?? []);
  return [
    ...(view.notes ?? []), verdicts.length && legend,
    (tiles.some((tile) => tile.neighbor) || verdicts.some((v) => v.svg)) && highlights,
  ].filter(Boolean).map(withCode);
}

// The report. Cards enter the document as they come into view, so that thousands cost little.

const batch = 60;
const cards = []; // each a card's tile, then its neighbours'
for (const tile of data.tiles) {
  if (tile.neighbor) cards.at(-1).push(tile);
  else cards.push([tile]);
}

const chosen = new Map(); // by group of counts: the button that is pressed, and its test of a tile
const search = Object.assign(el("input"), { type: "search", placeholder: "Search ids, names, SMILES and evidence" });
const status = el("span.faint");
const more = el("button.more", "Show more");
let matching = cards;
let shown = 0;

const textOfRecord = (r) => [r.id, r.catalog, r.listed, ...(r.differs ?? []), ...Object.values(r.details ?? {})];
const textOf = (card) => (card.text ??= card.flatMap((tile) => [
  tile.id, tile.input, tile.resolved, tile.smiles, tile.reason, tile.error, tile.warning,
  ...(tile.neighbor ? [tile.neighbor] : (tile.verdicts ?? []).flatMap((v) => [v, ...(v.also ?? [])]))
    .flatMap(textOfRecord),
]).join("\n").toLowerCase());

function showMore(count) {
  const next = matching.slice(shown, shown + count);
  main.append(...next.map((card) => (card[0].hits >= 0 ? el("section.search", card.map(tileOf)) : tileOf(card[0]))));
  shown += next.length;
  more.hidden = shown === matching.length;
}

function refresh() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const tests = [...chosen.values()].map((choice) => choice.test);
  matching = cards.filter((card) => tests.every((test) => test(card[0])) &&
    words.every((w) => textOf(card).includes(w)));
  const part = matching.length < cards.length ? `${number(matching.length)} of ` : "";
  status.textContent = part + plural(cards.length, "card");
  main.replaceChildren();
  shown = 0;
  showMore(batch);
}

// toggle makes a button keep only the cards that pass a test. One of a group is pressed at a time.
function toggle(button, group, test) {
  button.setAttribute("aria-pressed", false);
  button.onclick = () => {
    const pressed = chosen.get(group)?.button;
    pressed?.setAttribute("aria-pressed", false);
    chosen.delete(group);
    if (pressed !== button) {
      button.setAttribute("aria-pressed", true);
      chosen.set(group, { button, test });
    }
    refresh();
  };
  return button;
}

function leftOut() {
  const missing = data.total - cards.length;
  const cut = data.next && cards.at(-1)[0].hits > cards.at(-1).length - 1;
  return (missing || cut) && el("p.warning", [
    missing && `Only the first ${number(cards.length)} of ${plural(data.total, "molecule")} have cards; ` +
      `${number(missing)} left out. The counts cover them all, and the search only the cards.`,
    cut && " The last card lacks some of its neighbours.",
  ]);
}

function catalogTable() {
  const row = (cell, texts) => el("tr", texts.map((text) => el(cell, text)));
  return el("div.scrolls", el("table", row("th", ["Catalog", "Kind", "Molecules", "Date", "False hits"]),
    data.catalogs.map((c) => row("td", [c.name, c.kind, extent(c), c.date, falseHits(c.false_positive_rate)]))));
}

const sampled = data.catalogs?.some((catalog) => catalog.sample) && " Some are samples, so a miss there means little.";
header.append(...[
  el("div", el("h1", data.title), el("p.faint", `${plural(data.total, "molecule")}. `,
    Object.assign(el("a", "Catalogs and caveats"), { href: "#about" }), ".", sampled)),
  counts(data, (count, text) => toggle(pill(count.label, text, "button"), count.group,
    (tile) => tile.tags?.includes(`${count.group}:${count.label}`))),
  data.removed && el("h2", "Removed by each rule"),
  data.removed && bars(data, (rule) => toggle(el("button", rule), "", (tile) => tile.rule === rule)),
  leftOut(), el("div.find", search, status),
].filter(Boolean));
footer.append(more, Object.assign(el("section", data.catalogs && [el("h2", "Catalogs consulted"), catalogTable()],
  el("h2", "Caveats"), el("ul.notes", notesOf(data, data.tiles).map((note) => el("li", note)))), { id: "about" }));
if (!footer.querySelector("li")) footer.querySelector("h2:last-of-type").remove();

search.setAttribute("aria-label", "Search");
status.setAttribute("role", "status");
search.oninput = refresh;
more.onclick = () => showMore(batch);
// The link to the caveats jumps past the button, and they must then stay in view.
new IntersectionObserver(([entry]) => {
  if (entry.isIntersecting && entry.boundingClientRect.top > innerHeight) showMore(batch);
}, { rootMargin: "0px 0px 1500px" }).observe(more);
addEventListener("beforeprint", () => showMore(cards.length));
refresh();

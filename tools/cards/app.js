// The MCP App. It fetches its cards by a tool call of its own, so they never pass through the model,
// and turns pages, since a host allows no scrolling.

const tallest = 500;
const waiting = new Map(); // by request id
let lastID = 0;
let call = null; // the arguments of the call that is shown
let view = null; // the last part fetched
let tiles = [];
let about = false; // the catalogs and caveats are shown in place of the cards
let starts = [0]; // of the pages up to this one

const send = (message) => parent.postMessage({ jsonrpc: "2.0", ...message }, "*");
const request = (method, params) => new Promise((resolve, reject) => {
  waiting.set(++lastID, { resolve, reject });
  send({ id: lastID, method, params });
});
const textOfResult = (result) => result.content?.find((part) => part.type === "text")?.text;

function say(name, text) {
  view = null;
  header.replaceChildren(el(name, text));
  main.replaceChildren();
  footer.replaceChildren();
}

// fetchPart adds the tiles from first on, and shows the page that starts last.
async function fetchPart(first) {
  const asked = call;
  try {
    const result = await request("tools/call",
      { name: data.partTool, arguments: { tool: data.tool, arguments: asked, first } });
    if (result.isError) throw new Error(textOfResult(result));
    if (asked !== call) return;
    view = JSON.parse(textOfResult(result));
    tiles = [...tiles.slice(0, first), ...view.tiles];
    show();
  } catch (error) {
    say("p.error.clamped", `The drawings could not be fetched: ${error.message}`);
  }
}

function button(text, isEnabled, act) {
  const onclick = () => {
    act();
    show();
    [...footer.querySelectorAll("button:enabled")].find((again) => again.textContent === text)?.focus();
  };
  return Object.assign(el("button", text), { disabled: !isEnabled, onclick });
}

function aboutLines() {
  const describe = (c) => joined(c.kind, extent(c), c.date, `false hits: ${falseHits(c.false_positive_rate)}`);
  return [
    view.removed && el("div", el("strong", "Removed by each rule"), bars(view, (rule) => el("span", rule))),
    ...notesOf(view, tiles).map((note) => el("p", note)),
    ...(view.catalogs ?? []).map((c) => el("p.faint", el("strong", c.name), " ", describe(c))),
  ].filter(Boolean);
}

// show fills the page with as many items as fit.
function show() {
  const items = about ? aboutLines() : tiles;
  const start = starts.at(-1);
  const isTooTall = () => document.body.offsetHeight > tallest;
  let end = start;
  const showFooter = () => footer.replaceChildren(
    button(about ? "Cards" : "Caveats", true, () => { about = !about; starts = [0]; }),
    el("span.faint", !about && end > start &&
      `${end > start + 1 ? `${start + 1}–` : ""}${end} of ${number(view.size)}`),
    button("Back", start > 0, () => starts.pop()), button("Next", end < items.length, () => starts.push(end)));
  header.replaceChildren(counts(view, (count, text) => pill(count.label, text)));
  main.className = about ? "about" : "";
  main.replaceChildren();
  showFooter();
  for (; end < items.length; end++) {
    main.append(about ? items[end] : tileOf(items[end]));
    if (isTooTall() && end > start) {
      main.lastChild.remove();
      break;
    }
    if (isTooTall()) main.lastChild.classList.add("tight");
  }
  showFooter();
  if (!about && end === tiles.length && view.next && !view.isFetching) {
    view.isFetching = true;
    fetchPart(view.next);
  }
}

function applyContext(context) {
  if (context?.theme) document.documentElement.style.colorScheme = context.theme;
}

addEventListener("message", ({ source, data: message }) => {
  if (source !== parent || message?.jsonrpc !== "2.0") return;
  switch (message.method) {
    case undefined:
      if (message.error) waiting.get(message.id)?.reject(new Error(message.error.message));
      else waiting.get(message.id)?.resolve(message.result);
      waiting.delete(message.id);
      break;
    case "ui/notifications/tool-input":
      call = message.params.arguments ?? {};
      break;
    case "ui/notifications/tool-result":
      [about, starts] = [false, [0]];
      if (message.params.isError) say("p.error.clamped", textOfResult(message.params) ?? "The call failed.");
      else fetchPart(0);
      break;
    case "ui/notifications/tool-cancelled":
      say("p.faint", "The call was cancelled.");
      break;
    case "ui/notifications/host-context-changed":
      applyContext(message.params);
      break;
    case "ping":
    case "ui/resource-teardown":
      send({ id: message.id, result: {} });
      break;
    default:
      if ("id" in message) send({ id: message.id, error: { code: -32601, message: "Method not found" } });
  }
});

// A plain link does nothing in a host's sandbox.
main.addEventListener("click", (event) => {
  const url = event.target.closest("a")?.href;
  if (!url) return;
  event.preventDefault();
  request("ui/open-link", { url }).catch(() => {});
});

say("p.faint", "Drawing…");
request("ui/initialize", {
  protocolVersion: "2026-01-26", appInfo: { name: "molsieve", version: "1" }, appCapabilities: {},
}).then((host) => {
  applyContext(host.hostContext);
  send({ method: "ui/notifications/initialized", params: {} });
  let width = innerWidth;
  addEventListener("resize", () => {
    if (view && innerWidth !== width) show();
    width = innerWidth;
  });
  new ResizeObserver(() => {
    send({ method: "ui/notifications/size-changed",
      params: { height: Math.min(document.body.offsetHeight, tallest) } });
  }).observe(document.body);
}, (error) => say("p.error", `The host refused the page: ${error.message}`));

"use strict";

// Text from scripts only ever becomes text nodes, never markup.

const byId = (id) => document.getElementById(id);
const { files, ranks } = JSON.parse(byId("data").textContent);
const SIDES = ["script", "python"];
const URGENT_SHOWN = 10;
const noteBoxes = new Map(); // each note's latest element
const tableRows = [...byId("files").tBodies[0].rows];
const hiddenRanks = new Set();
let openIndex = -1; // the file on show, or -1 for the overview
let lastIndex = -1; // the file last opened
let cells = { script: [], python: [] }; // the open file's lines, by number

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** Text in which `this` is code. */
function prose(text) {
  const parts = text.split(/`([^`]+)`/);
  return parts.map((part, index) => (index % 2 ? element("code", "", part) : part));
}

// Filters

const shownNotes = (file) => file.notes.filter((note) => !hiddenRanks.has(note.rank));

function isListed(file) {
  const query = byId("search").value.trim().toLowerCase();
  const notes = shownNotes(file);
  if (hiddenRanks.size && !notes.length && file.outcome !== "different") return false;
  const words = [file.name, file.outcome ?? "", ...notes.map((note) => note.code)];
  return words.some((word) => word.toLowerCase().includes(query));
}

function applyFilters() {
  for (const each of document.querySelectorAll("[data-rank]")) {
    const isHidden = hiddenRanks.has(each.dataset.rank);
    if (each.matches("button")) each.setAttribute("aria-pressed", !isHidden);
    else each.hidden = isHidden;
  }
  tableRows.forEach((row, index) => (row.hidden = !isListed(files[index])));
  const listed = tableRows.filter((row) => !row.hidden).length;
  byId("shown").textContent = `${listed} of ${files.length} files`;
  listUrgent();
  if (openIndex >= 0) markLines(files[openIndex]);
}

/** The differences of the listed files, and then their worst notes. */
function listUrgent() {
  const listed = files.map((file, index) => ({ file, index })).filter((x) => !tableRows[x.index].hidden);
  const differing = listed.filter(({ file }) => file.outcome === "different");
  const groups = groupedNotes(listed);
  const links = differing.slice(0, URGENT_SHOWN).map(differenceLink);
  const more = (count, text) => count > 0 && links.push(element("small", "", `and ${count} more ${text}`));
  more(differing.length - URGENT_SHOWN, "with a difference, at the top of the table");
  const room = Math.max(URGENT_SHOWN - links.length, URGENT_SHOWN / 2);
  links.push(...groups.slice(0, room).map(groupLink));
  more(groups.slice(room).flat().length, "notes: press n to walk through them");
  byId("urgent").hidden = !links.length;
  byId("urgent-notes").replaceChildren(...links);
}

/** The notes of one code in one file are a group. So are like ones, and .NET types, anywhere. */
function groupedNotes(listed) {
  const order = Object.keys(ranks);
  const found = listed.flatMap(({ file, index }) => shownNotes(file).map((note) => ({ index, note })));
  const serious = found.filter(({ note }) => note.rank !== "tidy");
  const inFiles = Map.groupBy(serious, ({ index, note }) => `${index} ${note.code}`);
  const alike = Map.groupBy(inFiles.values(), ([{ note }]) => `${note.code} ${note.type ? "" : note.message}`);
  const groups = [...alike.values()].map((parts) => parts.flat());
  return groups.sort(([a], [b]) => order.indexOf(a.note.rank) - order.indexOf(b.note.rank));
}

function urgentLink(index, tone, tag, line, ...words) {
  const place = element("code", "place", files[index].name + (line ? `:${line}` : ""));
  const link = element("a", tone, element("span", "tag", tag), place, element("span", "", ...words));
  link.href = addressOf(files[index]);
  return link;
}

function differenceLink({ file, index }) {
  const calls = differingCalls(file);
  const reasons = calls.map(({ difference }) => [element("code", "", difference.call), " differs"]);
  if (file.verification?.outcome === "different") reasons.unshift([file.verification.reason]);
  const rest = reasons.length > 1 ? element("small", "", ` and ${reasons.length - 1} more`) : "";
  return urgentLink(index, "different", "Fails", 0, ...reasons[0], rest);
}

function groupLink(group) {
  const [{ index, note }] = group;
  const spread = new Set(group.map((each) => each.index)).size;
  const count = ` and ${group.length - 1} more ${spread > 1 ? `in ${spread} files` : "in this file"}`;
  const rest = group.length > 1 ? element("small", "", count) : "";
  return leadTo(index, note, urgentLink(index, note.rank, note.code, note.line, ...prose(note.message), rest));
}

function leadTo(index, note, link) {
  link.href = addressOf(files[index]);
  link.onclick = (event) => {
    event.preventDefault();
    go(index);
    focusNote(noteBoxes.get(note));
  };
  return link;
}

/** For each type on the bridge: the files that use it, each with its lines. */
function listBridgedUses() {
  const cellsByType = new Map();
  for (const row of document.querySelectorAll("#bridged [data-type]")) {
    cellsByType.set(row.dataset.type, row.querySelector(".uses"));
  }
  files.forEach((file, index) => {
    for (const [type, notes] of Map.groupBy(file.notes, (note) => note.type)) {
      const links = notes.flatMap((note) => [" ", leadTo(index, note, element("a", "", `${note.line}`))]);
      cellsByType.get(type)?.append(element("div", "", element("code", "", `${file.name}:`), ...links));
    }
  });
}

function toggleRank(rank) {
  if (!hiddenRanks.delete(rank)) hiddenRanks.add(rank);
  applyFilters();
}

// One file

function lineCell(file, side, number) {
  const cell = element("div", `line ${side}`);
  if (!number) return cell;
  const pieces = file.lines[side][number - 1];
  const code = element("code");
  for (let index = 0; index < pieces.length; index += 2) {
    const [style, text] = [pieces[index], pieces[index + 1]];
    code.append(style ? element("span", style, text) : text);
  }
  // A line that wraps goes on to the right of its own indentation.
  const indentation = Math.max(0, code.textContent.search(/\S/));
  code.style.setProperty("--hang", `${Math.min(indentation + 4, 20)}ch`);
  cell.append(code);
  Object.assign(cell.dataset, { side, line: number });
  return (cells[side][number] = cell);
}

function noteBox(note) {
  const python = note.python_line ? `, Python ${note.python_line}` : "";
  const summary = element(
    "summary",
    "",
    element("span", "where", `script ${note.line}:${note.column}${python}`),
    element("span", "tag", `${note.code} ${ranks[note.rank]}`),
    " ",
    ...prose(note.message),
  );
  if (note.fix) summary.append(element("span", "fix", ...prose(note.fix)));
  const box = element("details", `note ${note.rank}`, summary);
  box.append(byId(`explain-${note.code}`)?.content.cloneNode(true) ?? "");
  box.dataset.rank = note.rank;
  noteBoxes.set(note, box);
  return box;
}

function listing(file) {
  cells = { script: [], python: [] };
  const pending = new Map();
  for (const note of file.notes) {
    if (!pending.has(note.line)) pending.set(note.line, []);
    pending.get(note.line).push(noteBox(note));
  }
  const title = (name, path) => element("div", "", element("b", "", name), path);
  const result = new DocumentFragment();
  result.append(
    element(
      "div",
      "row titles",
      title("AddyScript", file.script ? file.name : "none: this is the program's shared state"),
      title("Python", file.python ?? "none: the script has an error"),
    ),
  );
  let previous = 0;
  const due = []; // notes wait for the Python of their line to end
  for (const [left, right] of file.rows) {
    if (left || !file.lines.python[right - 1].length) result.append(...due.splice(0));
    const row = element("div", "row", lineCell(file, "script", left), lineCell(file, "python", right));
    if (left && left !== previous + 1) row.classList.add("moved");
    previous = left || previous;
    result.append(row);
    due.push(...(pending.get(left) ?? []));
    pending.delete(left);
  }
  for (const number of file.coverage?.missed_lines ?? []) {
    cells.script[number].classList.add("missed");
    cells.script[number].title = "Never reached";
  }
  result.append(...due, ...[...pending.values()].flat()); // some are past the last line
  return result;
}

const differingCalls = (file) => (file.functions ?? []).filter((each) => each.difference);
const percent = (part, whole) => `${Math.floor((100 * part) / whole)}%`;
const outcomeLabel = (outcome) => element("span", `outcome ${outcome}`, outcome);

/** "Same" on a part of a script says so, and is not green. */
function fileOutcome({ outcome, coverage }) {
  if (!outcome) return "";
  const label = outcomeLabel(outcome);
  if (outcome === "same" && coverage && coverage.reached < coverage.statements) {
    label.classList.add("partly");
    label.append(` on ${percent(coverage.reached, coverage.statements)}`);
  }
  return label;
}

function diffBlock(title, diff) {
  const styles = { "-": "different", "+": "same", " ": "context" };
  const lines = diff.map((line) => element("div", styles[line[0]], `${line[0]} ${line.slice(1)}`));
  return diff.length ? [element("small", "", title), element("pre", "", ...lines)] : [];
}

const banner = (outcome, ...words) =>
  element("div", `banner ${outcome}`, element("p", "", outcomeLabel(outcome), ": ", ...words));

function runBanner({ outcome, reason, diff, stderr, files: changed }) {
  const made = banner(outcome, reason);
  for (const each of [{ path: "Output", diff }, ...changed]) {
    made.append(...diffBlock(`${each.path} (− expected, + Python)`, each.diff));
  }
  if (stderr) made.append(element("pre", "", stderr));
  return made;
}

function callBanner({ line, difference: { call, script, python } }) {
  const made = banner("different", element("code", "", call));
  made.append(...diffBlock(`Line ${line}`, [`-the script ${script}`, `+the Python ${python}`]));
  return made;
}

/** The functions that agree share a banner, and so do those unchecked for one reason. */
function functionBanners(file) {
  const others = (file.functions ?? []).filter((each) => !each.difference);
  const groups = Map.groupBy(others, (each) => (each.outcome === "same" ? "" : each.reason));
  return [...groups].sort().map(([reason, group]) => {
    const calls = group.reduce((sum, each) => sum + each.calls, 0);
    const names = group.map((each) => `\`${each.name}\``).join(", ");
    return banner(group[0].outcome, ...prose(`${names}: ${reason || `${calls} generated calls agree`}`));
  });
}

function banners(file) {
  const { verification, coverage } = file;
  const runs = verification?.outcome === "same" ? [verification] : verification?.runs;
  const found = [...(runs ?? []).map(runBanner), ...differingCalls(file).map(callBanner)];
  found.push(...functionBanners(file));
  found.sort((a, b) => b.matches(".different") - a.matches(".different"));
  if (coverage?.missed_lines.length) {
    const text = `The checks reached ${coverage.reached} of ${coverage.statements} statements. `;
    found.push(element("div", "banner missed", text, "Hatched lines have one that was never reached."));
  }
  if (file.differs_on_disk) {
    const text = `This is a fresh translation. \`${file.python}\` is edited, out of date or missing.`;
    found.push(element("div", "banner differs", ...prose(text)));
  }
  return found;
}

function markLines(file) {
  for (const cell of document.querySelectorAll(".marked")) {
    cell.classList.remove("marked", ...Object.keys(ranks));
  }
  for (const rank of Object.keys(ranks)) {
    for (const note of shownNotes(file).filter((each) => each.rank === rank)) {
      for (const cell of [cells.script[note.line], cells.python[note.python_line]]) {
        if (cell && !cell.matches(".marked")) cell.classList.add("marked", rank);
      }
    }
  }
}

/** Light up the innermost statement around a line, in both languages. */
function showLink(cell) {
  for (const each of document.querySelectorAll(".linked")) each.classList.remove("linked");
  if (!cell) return;
  const { side, line } = cell.dataset;
  const size = (link) => link[side][1] - link[side][0];
  const { links } = files[openIndex];
  const around = links.filter((link) => link[side][0] <= +line && +line <= link[side][1]);
  const [innermost] = around.sort((a, b) => size(a) - size(b));
  if (!innermost) return;
  for (const link of links.filter((each) => `${each.script}` === `${innermost.script}`)) {
    for (const name of SIDES) {
      const [first, last] = link[name];
      cells[name].slice(first, last + 1).forEach((each) => each.classList.add("linked"));
    }
  }
}

// Navigation

const addressOf = (file) => `#${new URLSearchParams({ file: file.name })}`;

function show(index) {
  if (index === openIndex) return;
  openIndex = index;
  const file = files[index];
  byId("overview").hidden = Boolean(file);
  byId("file").hidden = !file;
  document.title = file ? `${file.name} · addy2py review` : "addy2py review";
  if (!file) return tableRows[lastIndex].querySelector("a").focus();
  lastIndex = index;
  const { native, statements } = file.native;
  const share = statements ? ` · ${percent(native, statements)} native` : "";
  byId("file-name").textContent = file.name;
  byId("file-facts").textContent = `${index + 1} of ${files.length}${share}`;
  if (file.outcome) byId("file-facts").append(" · ", fileOutcome(file));
  byId("banners").replaceChildren(...banners(file));
  byId("listing").replaceChildren(listing(file));
  applyFilters();
  scrollTo(0, 0);
}

function go(index) {
  location.hash = index < 0 ? "" : addressOf(files[index]);
  show(index);
}

const followAddress = () => show(files.findIndex((file) => addressOf(file) === location.hash));

/** The nearest listed file in a direction that passes a test, or -1. */
function neighbour(start, step, test = () => true) {
  for (let index = start + step; files[index]; index += step) {
    if (!tableRows[index].hidden && test(files[index])) return index;
  }
  return -1;
}

function walkFiles(step) {
  const focused = tableRows.indexOf(document.activeElement.closest("tr"));
  const index = neighbour(openIndex < 0 ? focused : openIndex, step);
  if (index < 0) return;
  if (openIndex < 0) tableRows[index].querySelector("a").focus();
  else go(index);
}

function walkNotes(step) {
  const boxes = () => [...byId("listing").querySelectorAll(".note:not([hidden])")];
  const here = openIndex < 0 ? [] : boxes();
  let target = here[here.findIndex((box) => box.matches(".current")) + step];
  if (!target) {
    const index = neighbour(openIndex, step, (file) => shownNotes(file).length);
    if (index < 0) return;
    go(index);
    target = boxes().at(step > 0 ? 0 : -1);
  }
  focusNote(target);
}

function focusNote(box) {
  box.querySelector("summary").focus({ preventScroll: true });
  makeCurrent(box);
  box.scrollIntoView({ block: "center" });
}

function makeCurrent(box) {
  if (!box) return;
  document.querySelector(".current")?.classList.remove("current");
  box.classList.add("current");
}

function toggleTheme() {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
}

const KEYS = {
  j: () => walkFiles(1),
  k: () => walkFiles(-1),
  n: () => walkNotes(1),
  p: () => walkNotes(-1),
  o: () => go(-1),
  Escape: () => go(-1),
  t: toggleTheme,
  "?": () => byId("keys").showModal(),
  "/": () => {
    go(-1);
    byId("search").focus();
  },
};
Object.keys(ranks).forEach((rank, index) => (KEYS[index + 1] = () => toggleRank(rank)));

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || byId("keys").open) return;
  let action = KEYS[event.key];
  if (event.target === byId("search")) {
    action = ["Enter", "ArrowDown"].includes(event.key) ? KEYS.j : undefined;
  }
  if (!action) return;
  event.preventDefault();
  action();
});
addEventListener("hashchange", followAddress);
tableRows.forEach((row, index) => {
  row.querySelector("a").href = addressOf(files[index]);
  const verdict = row.querySelector(".verdict");
  if (verdict) verdict.title = files[index].verification?.reason ?? "";
  verdict?.append(fileOutcome(files[index]));
  row.onclick = (event) => event.target.closest("a") || go(index);
});
for (const button of document.querySelectorAll("button[data-key]")) {
  button.onclick = KEYS[button.dataset.key];
}
for (const button of byId("filters").children) {
  button.onclick = () => toggleRank(button.dataset.rank);
}
byId("theme").onclick = KEYS.t;
byId("show-keys").onclick = KEYS["?"];
byId("search").oninput = applyFilters;
byId("listing").onmouseover = (event) => showLink(event.target.closest("[data-line]"));
byId("listing").onmouseleave = () => showLink(null);
byId("listing").onclick = (event) => makeCurrent(event.target.closest(".note"));

listBridgedUses();
applyFilters();
followAddress();

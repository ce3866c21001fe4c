// The page of the Memory view. It holds only the rows on screen, so 16 MB costs no more than 64 KB.
const editor = acquireVsCodeApi();
const [grid, go, registers, threads, watch, statusLine, problem] = 'grid go registers thread watch status problem'
  .split(' ')
  .map((id) => document.getElementById(id));
const ROW_HEIGHT = 17;
const ROOM_FOR_NAMES = 30;
const THREAD_SPACING = 0x1000000;
const KINDS = { rom: 'ROM', device: 'device', unmapped: 'nothing is here' };

let page;
let session;
/** `top` is the first address shown, and `followed` an expression that the cursor keeps to. */
let view = {};
/** The question that awaits its answer, and whether to ask another then. */
let asked;
let isDue = false;
let layout = { columns: 8, lines: 8 };
let scrolled = 0;

const hex = (value, digits) => value.toString(16).toUpperCase().padStart(digits, '0');
const addressDigits = () => (page?.lastAddress > 0xffff ? 6 : 4);
const rowOf = (address) => address - (address % layout.columns);
const cellAt = (address) => page?.cells[address - page.address];
const clamp = (address) => Math.max(0, Math.min(address, page.lastAddress));
const selection = () => [view.cursor, view.anchor ?? view.cursor].sort((a, b) => a - b);

function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function measure() {
  const probe = grid.appendChild(element('span', '', '0'.repeat(100)));
  const room = grid.clientWidth / (probe.offsetWidth / 100) - addressDigits() - 1;
  probe.remove();
  const columns = [16, 8].find((each) => each * 4 <= room) ?? 4;
  const lines = Math.max(2, Math.floor(grid.clientHeight / ROW_HEIGHT));
  layout = { columns, lines, isWide: room - columns * 4 >= ROOM_FOR_NAMES };
}

/** One question at a time, so that a held key builds no queue. */
function ask() {
  isDue = asked !== undefined;
  if (isDue) return;
  asked = view;
  measure();
  const { columns, lines } = layout;
  const { threadId, top: address, followed: expression } = view;
  editor.postMessage({ kind: 'read', query: { threadId, address, expression, columns, count: columns * lines } });
}

/** The labels and pointers of a row, with their addresses if they go beside it, or else each above its byte. */
function namesOf(address, cells, before) {
  let text = '';
  cells.forEach((cell, index) => {
    const previous = index > 0 ? cells[index - 1] : before;
    const isNewRegion = cell.region && cell.region !== previous?.region && (previous || cell.kind !== 'ram');
    const names = [cell.pointers && `▾${cell.pointers.join(',')}`, cell.label, isNewRegion && `[${cell.region}]`];
    const name = names.filter(Boolean).join(' ');
    if (name && layout.isWide) text += `   ${hex(address + index, addressDigits())} ${name}`;
    else if (name) text = `${text.padEnd(addressDigits() + index * 3)} ${name}`;
  });
  return text;
}

function cellElement(cell, address, isText) {
  const { value, kind, was, pointers } = cell;
  const [first, last] = selection();
  const isCursor = address === view.cursor && isText === !!view.isInText;
  const character = value >= 0x20 && value < 0x7f ? String.fromCharCode(value) : '·';
  const digits = isCursor && view.digit ? `${view.digit}_` : value === undefined ? '--' : hex(value, 2);
  const classes = {
    [isText ? 'text' : 'hex']: true,
    [kind]: true,
    changed: was !== undefined,
    pointed: pointers && !isText,
    labelled: cell.label && !isText,
    watched: cell.watch,
    selected: address >= first && address <= last,
    cursor: isCursor,
  };
  const names = Object.keys(classes).filter((name) => classes[name]);
  const span = element('span', names.join(' '), isText ? character : digits);
  Object.assign(span, { role: 'gridcell', title: describe(address), id: `${isText ? 't' : 'h'}${address}` });
  span.dataset.address = address;
  if (isCursor) span.ariaLabel = span.title;
  if (isCursor) grid.setAttribute('aria-activedescendant', span.id);
  return span;
}

function describe(address) {
  const cell = cellAt(address);
  if (!cell) return '';
  const { name, value, was, kind, region, watch } = cell;
  const place = `$${hex(address, addressDigits())}${name ? ` ${name}` : ''}`;
  return [
    value === undefined ? place : `${place} = $${hex(value, 2)} (${value})`,
    was !== undefined && `was $${hex(was, 2)}`,
    kind !== 'ram' && (region?.includes(KINDS[kind]) ? region : [region, KINDS[kind]].filter(Boolean).join(' ')),
    watch && `breaks on ${watch}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function paint() {
  const { columns, lines } = layout;
  const rows = [];
  for (let index = 0; index < page.cells.length; index += columns) {
    const [address, cells] = [page.address + index, page.cells.slice(index, index + columns)];
    const names = namesOf(address, cells, page.cells[index - 1]);
    const row = Object.assign(element('div', 'row', ''), { role: 'row' });
    row.append(
      element('span', 'address', hex(address, addressDigits())),
      ...cells.map((cell, column) => cellElement(cell, address + column, false)),
      element('span', 'gap', ''),
      ...cells.map((cell, column) => cellElement(cell, address + column, true)),
    );
    if (layout.isWide) row.append(element('span', 'names', names));
    rows.push({ address, elements: [...(names && !layout.isWide ? [element('div', 'names', names)] : []), row] });
  }
  // Lines of names push rows off the foot, which may have the cursor.
  const linesToCursor = () => rows.filter((row) => row.address <= view.cursor).flatMap((row) => row.elements).length;
  const isCursorWanted = view.showsCursor || view.followed;
  let skipped = 0;
  for (; isCursorWanted && cellAt(view.cursor) && linesToCursor() > lines; skipped++) rows.shift();
  grid.replaceChildren(...rows.flatMap((row) => row.elements));
  statusLine.textContent = statusLine.title = describe(view.cursor);
  watch.value = cellAt(view.cursor)?.watch ?? '';
  if (skipped === 0) return;
  view.top = rows[0].address;
  ask();
}

function fill(list, texts) {
  if (list.dataset.texts === texts.join()) return;
  list.dataset.texts = texts.join();
  list.replaceChildren(...texts.map((text) => element('option', '', text)));
}

function receivePage(next) {
  page = next;
  if (!page) {
    grid.replaceChildren();
    statusLine.textContent = 'Run a program to see its memory.';
    return;
  }
  Object.assign(view, { threadId: page.threadId, top: page.address });
  if (page.problem) {
    problem.textContent = page.problem;
    view.followed = undefined;
    go.select();
  }
  view.cursor = clamp(page.target ?? view.cursor ?? page.address);
  fill(registers, page.registers);
  fill(threads, page.threads);
  Object.assign(threads, { hidden: page.threads.length < 2, selectedIndex: page.threadId - 1 });
  const { columns } = layout;
  measure();
  if (layout.columns === columns) paint();
  else ask();
}

/** Any move by hand ends the following of an expression. */
function change(changes) {
  view = { ...view, followed: undefined, digit: undefined, showsCursor: false, ...changes };
  if (!view.followed && document.activeElement !== go) go.value = '';
  ask();
}

function moveTo(address, isExtending, top = view.top) {
  const cursor = clamp(address);
  const lowest = rowOf(cursor) - (layout.lines - 1) * layout.columns;
  const anchor = isExtending ? (view.anchor ?? view.cursor) : undefined;
  change({ cursor, anchor, top: clamp(Math.max(lowest, Math.min(top, rowOf(cursor)))), showsCursor: true });
}

function type(key) {
  problem.textContent = '';
  if (!view.isInText && !/^[\da-f]$/i.test(key)) return;
  if (!view.isInText && !view.digit) return change({ digit: key.toUpperCase(), anchor: undefined });
  const value = view.isInText ? key.charCodeAt(0) : parseInt(view.digit + key, 16);
  if (value > 0xff) return;
  editor.postMessage({ kind: 'write', memoryReference: page.memoryReference, address: view.cursor, value });
  moveTo(view.cursor + 1);
}

function setWatch(access) {
  const [address, last] = selection();
  const isWatched = cellAt(view.cursor)?.watch !== undefined;
  editor.postMessage({ kind: 'watch', threadId: page.threadId, address, size: last - address + 1, access, isWatched });
}

function actionOf({ key, shiftKey, ctrlKey, metaKey, altKey }) {
  const { columns, lines } = layout;
  const { cursor, top } = view;
  const isCommand = (ctrlKey || metaKey) && !altKey;
  const by =
    (distance, scroll = 0) =>
    () =>
      moveTo(cursor + distance, shiftKey, top + scroll);
  const screenful = columns * Math.max(1, lines - grid.querySelectorAll('div.names').length - 1);
  const actions = {
    ArrowLeft: by(-1),
    ArrowRight: by(1),
    ArrowUp: by(-columns),
    ArrowDown: by(columns),
    PageUp: by(-screenful, -screenful),
    PageDown: by(screenful, screenful),
    Home: by(isCommand ? -cursor : rowOf(cursor) - cursor),
    End: by(isCommand ? page.lastAddress : rowOf(cursor) + columns - 1 - cursor),
    Enter: () => change({ isInText: !view.isInText, followed: view.followed }),
    Escape: () => change({ anchor: undefined, followed: view.followed }),
    F9: () => setWatch(cellAt(cursor)?.watch ? '' : 'write'),
  };
  if (isCommand && key === 'g') return () => go.select();
  return key.length === 1 && !isCommand ? () => type(key) : actions[key];
}

grid.addEventListener('keydown', (event) => {
  const action = page && actionOf(event);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  problem.textContent = '';
  action();
});
for (const name of ['pointerdown', 'pointerover']) {
  grid.addEventListener(name, (event) => {
    const { target, buttons, shiftKey } = event;
    const address = Number(target.dataset.address);
    if (buttons !== 1 || Number.isNaN(address) || (name === 'pointerover' && address === view.cursor)) return;
    grid.focus();
    view.isInText = target.classList.contains('text');
    moveTo(address, shiftKey || name === 'pointerover');
  });
}
grid.addEventListener('wheel', ({ deltaY }) => {
  scrolled += deltaY / (2 * ROW_HEIGHT);
  const rows = Math.trunc(scrolled);
  scrolled -= rows;
  if (page && rows) change({ top: clamp(view.top + rows * layout.columns) });
});
go.addEventListener('keydown', ({ key }) => {
  if (key !== 'Enter') return;
  problem.textContent = '';
  change({ followed: go.value.trim() || undefined, anchor: undefined });
  grid.focus();
});
document.forms[0].addEventListener('submit', (event) => event.preventDefault());
threads.addEventListener('change', () => change({ threadId: threads.selectedIndex + 1, followed: view.followed }));
watch.addEventListener('change', () => page && setWatch(watch.value));
new ResizeObserver(ask).observe(grid);

addEventListener('message', ({ data }) => {
  if (data.kind === 'refresh') return ask();
  if (data.kind === 'go') {
    if (!data.reference) return go.select();
    const address = data.reference % THREAD_SPACING;
    grid.focus();
    const threadId = Math.floor(data.reference / THREAD_SPACING) + 1;
    return change({ threadId, cursor: address, top: address, anchor: undefined });
  }
  if (data.kind === 'problem') return void (problem.textContent = data.text);
  const question = asked;
  asked = undefined;
  // Another run may have other processors and another program. What is followed carries over.
  if (data.session && session && data.session !== session) view = { followed: view.followed };
  session = data.session ?? session;
  if (question !== view) return ask();
  if (data.kind === 'page') receivePage(data.page);
  else statusLine.textContent = 'Memory will be read when the program stops.';
  if (isDue && !asked) ask();
});
